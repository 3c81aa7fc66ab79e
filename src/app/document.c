#include "app/document.h"

#include "app/history.h"
#include "io/file.h"
#include "io/lotw.h"
#include "model/error.h"

#include <glib/gi18n.h>

#define UNDO_MEMORY_BYTES (200 << 20)
#define NEVER_SAVED 0

struct _LwDocument {
    GObject parent_instance;
    LwHistory *history;
    char *path;
    guint saved_serial;
    LwProblem *problem;
    LwEvaluation *evaluation; /* made when first asked for */
    LwJob *job;
    gboolean is_planning;
};

enum {
    CHANGED,
    SAVED,
    PLANNING,
    PROGRESS,
    PLANNED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(LwDocument, lw_document, G_TYPE_OBJECT)

static LwState *get_state(LwDocument *self)
{
    return lw_history_peek(self->history, 0);
}

static void forget_job(LwDocument *self)
{
    if (self->job == NULL)
        return;
    g_signal_handlers_disconnect_by_data(self->job, self);
    lw_job_stop(self->job);
    g_clear_object(&self->job);
    self->is_planning = FALSE;
}

static void lw_document_dispose(GObject *object)
{
    forget_job(LW_DOCUMENT(object));
    G_OBJECT_CLASS(lw_document_parent_class)->dispose(object);
}

static void lw_document_finalize(GObject *object)
{
    LwDocument *self = LW_DOCUMENT(object);
    lw_history_free(self->history);
    lw_problem_unref(self->problem);
    lw_evaluation_unref(self->evaluation);
    g_free(self->path);
    G_OBJECT_CLASS(lw_document_parent_class)->finalize(object);
}

static void lw_document_class_init(LwDocumentClass *klass)
{
    static const char *const names[N_SIGNALS] = {"changed", "saved", "planning", "progress",
                                                 "planned"};
    G_OBJECT_CLASS(klass)->dispose = lw_document_dispose;
    G_OBJECT_CLASS(klass)->finalize = lw_document_finalize;
    for (int i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], LW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void lw_document_init(LwDocument *self)
{
    lw_document_reset(self, lw_project_new(lw_plant_new()), NULL);
}

LwDocument *lw_document_new(void)
{
    return g_object_new(LW_TYPE_DOCUMENT, NULL);
}

/* Derives all else from the current state. The old objects outlive the signal, so that a new one
 * never has the address of the one before it. */
static void show_state(LwDocument *self)
{
    LwState *state = get_state(self);
    const LwScenario *scenario = lw_document_get_scenario(self);
    if (state->plan < 0 || state->plan >= (int)scenario->plans->len)
        state->plan = (int)scenario->plans->len - 1;

    LwEvaluation *old_evaluation = g_steal_pointer(&self->evaluation);
    LwProblem *old_problem = NULL;
    if (self->problem == NULL || !lw_plant_equal(self->problem->plant, scenario->plant)) {
        g_autoptr(GError) error = NULL;
        old_problem = self->problem;
        self->problem = lw_problem_new(scenario->plant, &error);
        g_assert_no_error(error);
    }
    g_signal_emit(self, signals[CHANGED], 0);
    lw_evaluation_unref(old_evaluation);
    lw_problem_unref(old_problem);
}

static void note_saved(LwDocument *self, const char *path)
{
    char *absolute = path != NULL ? g_canonicalize_filename(path, NULL) : NULL;
    g_free(self->path);
    self->path = absolute;
    self->saved_serial = get_state(self)->serial;
    g_signal_emit(self, signals[SAVED], 0);
}

void lw_document_reset(LwDocument *self, LwProject *project, const char *path)
{
    forget_job(self);
    g_clear_pointer(&self->history, lw_history_free);
    self->history = lw_history_new(project, UNDO_MEMORY_BYTES);
    self->saved_serial = get_state(self)->serial;
    show_state(self);
    note_saved(self, path);
}

LwProject *lw_document_dup_project(LwDocument *self)
{
    LwProject *project = lw_project_copy(get_state(self)->project);
    const LwEvaluation *best = self->is_planning ? lw_job_get_best(self->job) : NULL;
    if (best != NULL)
        lw_scenario_add_plan(lw_project_get_scenario(project, get_state(self)->scenario),
                             lw_plan_copy(best->plan));
    return project;
}

gboolean lw_document_save(LwDocument *self, const char *path, GError **error)
{
    g_autoptr(LwProject) project = lw_document_dup_project(self);
    if (!lw_lotw_write(project, path, error))
        return FALSE;
    note_saved(self, path);
    return TRUE;
}

gboolean lw_document_reload(LwDocument *self, GError **error)
{
    g_autoptr(LwDraft) draft = g_new0(LwDraft, 1);
    draft->project = lw_lotw_read(self->path, error);
    if (draft->project == NULL || !lw_document_commit(self, draft, _("Reload"), error))
        return FALSE;
    note_saved(self, self->path);
    return TRUE;
}

const char *lw_document_get_path(LwDocument *self)
{
    return self->path;
}

char *lw_document_dup_name(LwDocument *self)
{
    if (self->path == NULL) {
        const char *name =
            lw_project_get_scenario(get_state(self)->project, 0)->plant->settings.name;
        return g_strdup(name != NULL ? name : _("New plant"));
    }
    char *name = g_filename_display_basename(self->path);
    if (lw_file_has_extension(name, ".lotw"))
        *strrchr(name, '.') = '\0';
    return name;
}

gboolean lw_document_is_modified(LwDocument *self)
{
    return get_state(self)->serial != self->saved_serial;
}

gboolean lw_document_has_unsaved_work(LwDocument *self)
{
    return lw_document_is_modified(self) ||
           (self->is_planning && lw_job_get_best(self->job) != NULL);
}

void lw_document_mark_modified(LwDocument *self)
{
    self->saved_serial = NEVER_SAVED;
    g_signal_emit(self, signals[CHANGED], 0);
}

const LwProject *lw_document_get_project(LwDocument *self)
{
    return get_state(self)->project;
}

int lw_document_get_scenario_index(LwDocument *self)
{
    return get_state(self)->scenario;
}

const LwScenario *lw_document_get_scenario(LwDocument *self)
{
    return lw_project_get_scenario(get_state(self)->project, get_state(self)->scenario);
}

const LwProblem *lw_document_get_problem(LwDocument *self)
{
    return self->problem;
}

int lw_document_get_plan_index(LwDocument *self)
{
    return get_state(self)->plan;
}

const LwPlan *lw_document_get_plan(LwDocument *self)
{
    int index = get_state(self)->plan;
    return index != LW_NONE ? lw_scenario_get_plan(lw_document_get_scenario(self), index) : NULL;
}

gboolean lw_document_has_plan(LwDocument *self)
{
    return self->evaluation != NULL || lw_document_get_plan(self) != NULL;
}

const LwEvaluation *lw_document_get_evaluation(LwDocument *self)
{
    if (self->evaluation == NULL && lw_document_get_plan(self) != NULL)
        self->evaluation = lw_evaluate(self->problem, lw_document_get_plan(self));
    return self->evaluation;
}

void lw_document_select(LwDocument *self, int scenario, int plan)
{
    LwState *state = get_state(self);
    if (self->is_planning || scenario < 0 || scenario >= (int)state->project->scenarios->len)
        return;
    state->scenario = scenario;
    state->plan = plan;
    show_state(self);
}

LwDraft *lw_document_dup_draft(LwDocument *self)
{
    const LwState *state = get_state(self);
    LwDraft *draft = g_new0(LwDraft, 1);
    draft->project = lw_project_copy(state->project);
    draft->scenario = lw_project_get_scenario(draft->project, state->scenario);
    if (state->plan != LW_NONE)
        draft->plan = lw_scenario_get_plan(draft->scenario, state->plan);
    return draft;
}

void lw_draft_free(LwDraft *draft)
{
    lw_project_free(draft->project);
    g_free(draft);
}

static int find_index(GPtrArray *array, gconstpointer item, int fallback)
{
    guint index = 0;
    return g_ptr_array_find(array, item, &index) ? (int)index : fallback;
}

gboolean lw_document_commit(LwDocument *self, LwDraft *draft, const char *label, GError **error)
{
    if (self->is_planning)
        return lw_fail(error, LW_ERROR_FAILED, _("Stop planning first to make changes."));
    if (!lw_project_validate(draft->project, error))
        return FALSE;

    LwState *state = lw_history_push(self->history, g_steal_pointer(&draft->project), label);
    state->scenario = find_index(state->project->scenarios, draft->scenario, 0);
    state->plan = find_index(lw_document_get_scenario(self)->plans, draft->plan, LW_NONE);
    *draft = (LwDraft){0};
    show_state(self);
    return TRUE;
}

const char *lw_document_get_undo_label(LwDocument *self)
{
    return get_state(self)->label;
}

const char *lw_document_get_redo_label(LwDocument *self)
{
    const LwState *next = lw_history_peek(self->history, 1);
    return next != NULL ? next->label : NULL;
}

static void move_in_history(LwDocument *self, int step)
{
    if (self->is_planning || lw_history_peek(self->history, step) == NULL)
        return;
    lw_history_move(self->history, step);
    show_state(self);
}

void lw_document_undo(LwDocument *self)
{
    move_in_history(self, -1);
}

void lw_document_redo(LwDocument *self)
{
    move_in_history(self, 1);
}

static void on_job_progress(LwDocument *self)
{
    const LwEvaluation *best = lw_job_get_best(self->job);
    if (best != NULL && best != self->evaluation) {
        LwEvaluation *old = self->evaluation;
        self->evaluation = lw_evaluation_ref(best);
        g_signal_emit(self, signals[CHANGED], 0);
        lw_evaluation_unref(old);
    }
    g_signal_emit(self, signals[PROGRESS], 0);
}

static void on_job_finished(LwDocument *self)
{
    self->is_planning = FALSE;
    const LwSolveResult *result = lw_job_get_result(self->job, NULL);
    if (result != NULL) {
        g_autoptr(LwDraft) draft = lw_document_dup_draft(self);
        draft->plan = lw_plan_copy(result->evaluation->plan);
        lw_scenario_add_plan(draft->scenario, draft->plan);
        lw_document_commit(self, draft, _("Planning"), NULL);
    } else {
        show_state(self);
    }
    g_signal_emit(self, signals[PLANNED], 0);
}

void lw_document_start_planning(LwDocument *self, const LwSolveOptions *options)
{
    if (self->is_planning)
        return;
    forget_job(self);
    g_signal_emit(self, signals[PLANNING], 0);
    self->job = lw_job_start(self->problem, options);
    self->is_planning = TRUE;
    g_signal_connect_swapped(self->job, "progress", G_CALLBACK(on_job_progress), self);
    g_signal_connect_swapped(self->job, "finished", G_CALLBACK(on_job_finished), self);
    g_signal_emit(self, signals[CHANGED], 0);
}

gboolean lw_document_is_planning(LwDocument *self)
{
    return self->is_planning;
}

LwJob *lw_document_get_job(LwDocument *self)
{
    return self->job;
}
