/* Shares the threads between the search and the prover. */
#include "solver/bounds/bounds.h"
#include "solver/search/search.h"
#include "solver/search/searcher.h"

#include <glib/gi18n.h>

/* Of one thread that does both. */
#define PROVER_SHARE 0.3
/* The prover's steps take about this long on average, which is all that a work limit may know. */
#define PROVER_STEP_SECONDS 0.02
/* All searchers together keep within about a gigabyte. */
#define MOST_CELLS 20000000

typedef struct {
    LwBoard *board;
    const LwFacts *facts;
    int index;
} Helper;

static void search(LwBoard *board, const LwFacts *facts, int index)
{
    if (lw_board_is_over(board))
        return;
    g_autoptr(LwSearcher) searcher = lw_searcher_new(board, facts, index);
    while (lw_searcher_step(searcher)) {
    }
}

static int count_most_searchers(const LwFacts *facts)
{
    return MAX(1, MOST_CELLS / (2 * facts->n_slots + facts->plant->n_products * facts->days + 1));
}

static gpointer run_searcher(gpointer data)
{
    const Helper *helper = data;
    search(helper->board, helper->facts, helper->index);
    return NULL;
}

/* Proves until nothing more is to be gained, and then joins the search. */
static gpointer run_prover(gpointer data)
{
    const Helper *helper = data;
    LwProver *prover = lw_prover_new(helper->board);
    while (!lw_board_is_over(helper->board) && lw_prover_step(prover)) {
    }
    lw_prover_free(prover);
    if (helper->index < count_most_searchers(helper->facts))
        search(helper->board, helper->facts, helper->index);
    return NULL;
}

static void run_together(LwBoard *board, const LwFacts *facts, int threads)
{
    int n_helpers = MIN(threads - 1, count_most_searchers(facts) -
                                         (lw_board_get_options(board)->skip_proof ? 1 : 0));
    g_autofree Helper *helpers = g_new(Helper, n_helpers);
    g_autofree GThread **running = g_new(GThread *, n_helpers);
    for (int i = 0; i < n_helpers; i++) {
        gboolean proves = i == n_helpers - 1 && !lw_board_get_options(board)->skip_proof;
        helpers[i] = (Helper){board, facts, i + 1};
        running[i] = g_thread_new(proves ? "prover" : "searcher",
                                  proves ? run_prover : run_searcher, &helpers[i]);
    }
    search(board, facts, 0);
    /* The first searcher's work is what a work limit counts. */
    lw_board_stop(board);
    for (int i = 0; i < n_helpers; i++)
        g_thread_join(running[i]);
}

static void run_in_turns(LwBoard *board, const LwFacts *facts)
{
    gboolean by_work = lw_board_get_options(board)->work_limit > 0;
    g_autoptr(LwSearcher) searcher = lw_searcher_new(board, facts, 0);
    g_autoptr(LwProver) prover =
        lw_board_get_options(board)->skip_proof ? NULL : lw_prover_new(board);
    double proving_seconds = 0;
    for (gboolean goes_on = TRUE; goes_on;) {
        goes_on = lw_searcher_step(searcher);
        gboolean is_due = !lw_searcher_is_building(searcher) &&
                          proving_seconds + PROVER_STEP_SECONDS / 2 <
                              PROVER_SHARE * lw_searcher_get_seconds(searcher);
        /* However little work is allowed, the plan gets a bound. */
        if (prover == NULL || lw_board_is_over(board) ||
            !(is_due || (!goes_on && proving_seconds == 0)))
            continue;
        double seconds = lw_board_get_seconds(board);
        if (!lw_prover_step(prover))
            g_clear_pointer(&prover, lw_prover_free);
        proving_seconds += by_work ? PROVER_STEP_SECONDS : lw_board_get_seconds(board) - seconds;
    }
}

void lw_auto_run(LwBoard *board)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    g_autoptr(LwFacts) facts =
        lw_facts_new(lw_board_get_problem(board), options->start, options->move_charge);
    lw_board_set_stage(board, _("Making a first plan"));
    if (options->threads > 1)
        run_together(board, facts, options->threads);
    else
        run_in_turns(board, facts);
}
