#include "advice/methods/contest.h"

static void trial_free(gpointer data)
{
    LwTrial *trial = data;
    g_array_unref(trial->history);
    g_ptr_array_unref(trial->notes);
    g_free(trial->refusal);
    g_clear_pointer(&trial->evaluation, lw_evaluation_unref);
    lw_method_details_free(trial->details);
    g_free(trial);
}

LwContest *lw_contest_new(const LwProblem *problem, double time_limit_seconds)
{
    LwContest *contest = g_rc_box_new0(LwContest);
    contest->problem = lw_problem_ref(problem);
    contest->time_limit_seconds = time_limit_seconds;
    contest->trials = g_ptr_array_new_with_free_func(trial_free);
    return contest;
}

LwContest *lw_contest_ref(LwContest *contest)
{
    return g_rc_box_acquire(contest);
}

static void contest_clear(gpointer data)
{
    LwContest *contest = data;
    lw_problem_unref(contest->problem);
    g_ptr_array_unref(contest->trials);
}

void lw_contest_unref(LwContest *contest)
{
    g_rc_box_release_full(contest, contest_clear);
}

LwTrial *lw_contest_add_trial(LwContest *contest, LwMethod method)
{
    LwTrial *trial = g_new0(LwTrial, 1);
    trial->method = method;
    trial->history = g_array_new(FALSE, FALSE, sizeof(LwProgress));
    trial->notes = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(contest->trials, trial);
    return trial;
}

LwTrial *lw_contest_get_trial(const LwContest *contest, int index)
{
    return contest->trials->pdata[index];
}

const LwMethodDetails *lw_contest_get_hierarchy(const LwContest *contest)
{
    for (guint i = 0; i < contest->trials->len; i++) {
        const LwMethodDetails *details = lw_contest_get_trial(contest, (int)i)->details;
        if (details != NULL && details->types != NULL)
            return details;
    }
    return NULL;
}

void lw_trial_follow(LwTrial *trial, const GArray *history)
{
    for (guint i = trial->history->len; i < history->len; i++) {
        trial->progress = g_array_index(history, LwProgress, i);
        g_array_append_val(trial->history, trial->progress);
    }
}

void lw_trial_finish(LwTrial *trial, const LwSolveResult *result, const GError *error)
{
    g_array_set_size(trial->history, 0);
    if (result == NULL) {
        trial->refusal = g_strdup(error->message);
        return;
    }

    lw_trial_follow(trial, result->history);
    trial->progress = result->progress;
    g_array_append_val(trial->history, trial->progress);
    trial->status = result->status;
    trial->evaluation = lw_evaluation_ref(result->evaluation);
    if (result->details != NULL)
        trial->details = lw_method_details_copy(result->details);
    for (guint i = 0; i < result->notes->len; i++)
        g_ptr_array_add(trial->notes, g_strdup(result->notes->pdata[i]));
}

char *lw_trial_dup_remarks(const LwTrial *trial)
{
    GString *text = g_string_new(trial->refusal);
    for (guint i = 0; i < trial->notes->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "",
                               (const char *)trial->notes->pdata[i]);
    return g_string_free(text, FALSE);
}
