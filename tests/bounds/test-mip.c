#include "solver/mip/cbc.h"
#include "solver/mip/lp.h"

#include <signal.h>

#define N_ITEMS 12

/* Knapsacks whose values follow their weights, which makes CBC branch. */
static LwMip *new_knapsacks(guint32 seed, int n_items, int n_rows)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    LwMip *mip = lw_mip_new();

    mip->constant = 5000;
    for (int i = 0; i < n_items; i++)
        lw_mip_add_column(mip, LW_BINARY, 0, 1, -g_rand_double_range(rand, 40, 60));
    for (int row = 0; row < n_rows; row++) {
        for (int i = 0; i < n_items; i++)
            lw_mip_add_term(mip, i, g_rand_int_range(rand, 20, 80));
        lw_mip_end_row(mip, -INFINITY, 23 * n_items);
    }
    return mip;
}

static double enumerate(const LwMip *mip)
{
    double best = INFINITY;

    for (int set = 0; set < 1 << N_ITEMS; set++) {
        double values[N_ITEMS];

        for (int i = 0; i < N_ITEMS; i++)
            values[i] = (set >> i) & 1;
        if (lw_mip_get_objective(mip, values) < best && lw_mip_is_feasible(mip, values))
            best = lw_mip_get_objective(mip, values);
    }
    return best;
}

static void assert_solves(const LwMip *mip, LwCbcSettings settings, LwCbcStatus status,
                          double value)
{
    LwCbcResult result = lw_cbc_solve(mip, &settings);

    g_assert_cmpint(result.status, ==, status);
    g_assert_cmpint(result.values != NULL, ==, status == LW_CBC_OPTIMAL);
    if (status == LW_CBC_OPTIMAL)
        g_assert_cmpfloat_with_epsilon(result.objective, value, 1e-4);
    if (isfinite(value))
        g_assert_cmpfloat_with_epsilon(result.bound, value, 1e-4);
    else
        g_assert_cmpfloat(result.bound, ==, value);
    g_free(result.values);
}

static void test_terms_add_up(void)
{
    g_autoptr(LwMip) mip = lw_mip_new();
    int x = lw_mip_add_column(mip, LW_INTEGER, 0, INFINITY, 1);
    int y = lw_mip_add_column(mip, LW_CONTINUOUS, 0, 1, 1);

    lw_mip_add_term(mip, x, 1.5);
    lw_mip_add_term(mip, y, 1);
    lw_mip_add_term(mip, -1, 7);
    lw_mip_add_term(mip, x, 0.5);
    lw_mip_add_term(mip, y, -1);
    lw_mip_end_row(mip, 5, INFINITY);
    g_assert_cmpuint(mip->terms->len, ==, 1);
    g_assert_false(lw_mip_is_feasible(mip, (double[]){2.5, 0}));
    g_assert_false(lw_mip_is_feasible(mip, (double[]){3, 2}));
    assert_solves(mip, (LwCbcSettings){0}, LW_CBC_OPTIMAL, 3);
}

static void test_edges(void)
{
    g_autoptr(LwMip) mip = lw_mip_new();

    mip->constant = 7;
    assert_solves(mip, (LwCbcSettings){0}, LW_CBC_OPTIMAL, 7);
    lw_mip_add_column(mip, LW_INTEGER, 1.5, 9, 2);
    assert_solves(mip, (LwCbcSettings){0}, LW_CBC_OPTIMAL, 11);
    lw_mip_add_term(mip, 0, 2);
    lw_mip_end_row(mip, 7, 7);
    assert_solves(mip, (LwCbcSettings){0}, LW_CBC_INFEASIBLE, INFINITY);
}

static void test_unusable_numbers(void)
{
    const double numbers[] = {NAN, 1e30, INFINITY};

    for (guint i = 0; i < 3 * G_N_ELEMENTS(numbers); i++) {
        g_autoptr(LwMip) mip = lw_mip_new();
        double number = numbers[i / 3];

        lw_mip_add_column(mip, LW_INTEGER, 0, 1, i % 3 == 0 ? number : 1);
        lw_mip_add_term(mip, 0, i % 3 == 1 ? number : 1);
        lw_mip_end_row(mip, i % 3 == 2 ? number : 0, INFINITY);
        assert_solves(mip, (LwCbcSettings){0}, LW_CBC_FAILED, -INFINITY);
    }
}

static gpointer check_against_enumeration(gpointer first_seed)
{
    for (guint32 i = 0; i < 6; i++) {
        g_autoptr(LwMip) mip = new_knapsacks(GPOINTER_TO_UINT(first_seed) + i, N_ITEMS, 3);
        double best = enumerate(mip);
        double above = best + 1;
        double below = best - 1;
        double start[N_ITEMS] = {1, i % 2 == 0 ? 0 : 2}; /* every other one is out of bounds */

        assert_solves(mip, (LwCbcSettings){.light = i < 3, .start = start}, LW_CBC_OPTIMAL, best);
        assert_solves(mip, (LwCbcSettings){.cutoff = &above}, LW_CBC_OPTIMAL, best);
        assert_solves(mip, (LwCbcSettings){.cutoff = &below}, LW_CBC_INFEASIBLE, below);
    }
    return NULL;
}

static void test_two_threads(void)
{
    GThread *thread = g_thread_new("cbc", check_against_enumeration, GUINT_TO_POINTER(100));
    struct sigaction before;
    struct sigaction after;

    sigaction(SIGINT, NULL, &before);
    check_against_enumeration(GUINT_TO_POINTER(200));
    g_thread_join(thread);
    sigaction(SIGINT, NULL, &after);
    g_assert_true(before.sa_handler == after.sa_handler);
}

static gboolean count_down(gpointer polls_left)
{
    return --*(int *)polls_left < 0;
}

static void test_interruption_proves_nothing_false(void)
{
    g_autoptr(LwMip) mip = new_knapsacks(1, 18, 4);
    LwCbcResult whole = lw_cbc_solve(mip, &(LwCbcSettings){0});
    int n_stopped = 0;

    g_assert_cmpint(whole.status, ==, LW_CBC_OPTIMAL);
    for (int polls = 0; polls < 3000; polls += 1 + polls / 3) {
        int polls_left = polls;
        LwCbcSettings settings = {.should_stop = count_down, .user_data = &polls_left};
        LwCbcResult result = lw_cbc_solve(mip, &settings);

        g_assert_cmpfloat(result.bound, <=, whole.objective + 1e-6);
        if (result.status == LW_CBC_STOPPED)
            n_stopped++;
        else
            g_assert_cmpfloat_with_epsilon(result.objective, whole.objective, 1e-4);
        g_free(result.values);
    }
    g_assert_cmpint(n_stopped, >, 10);
    g_free(whole.values);
}

static void test_start_is_completed(void)
{
    g_autoptr(LwMip) mip = lw_mip_new();
    int open = lw_mip_add_column(mip, LW_BINARY, 0, 1, 10);
    int made = lw_mip_add_column(mip, LW_CONTINUOUS, 3, 8, 1);

    lw_mip_add_term(mip, made, 1);
    lw_mip_add_term(mip, open, -8);
    lw_mip_end_row(mip, -INFINITY, 0);
    assert_solves(mip, (LwCbcSettings){.start = (double[]){1, 0}}, LW_CBC_OPTIMAL, 13);
}

static void assert_lp(LwLp *lp, double objective, double first_price, gboolean is_eased)
{
    g_assert_true(lw_lp_solve(lp));
    g_assert_cmpfloat_with_epsilon(lw_lp_get_solution(lp).objective, objective, 1e-6);
    g_assert_cmpfloat_with_epsilon(lw_lp_get_solution(lp).prices[0], first_price, 1e-6);
    g_assert_cmpint(lw_lp_get_solution(lp).is_eased, ==, is_eased);
}

/* Ten units are needed, from a cheap source that row 1 may limit and a dear one. */
static void test_changing_lp(void)
{
    g_autoptr(LwLp) lp = lw_lp_new(2, NULL, NULL);

    lw_lp_set_row_bounds(lp, 0, 10, INFINITY);
    lw_lp_set_price_limits(lp, 0, 0, 100);
    lw_lp_add_column(lp, 5, INFINITY, (LwEntry[]){{0, 1}}, 1);
    assert_lp(lp, 50, 5, FALSE);
    g_assert_false(lw_lp_add_column(lp, 1, INFINITY, (LwEntry[]){{0, NAN}}, 1));
    lw_lp_add_column(lp, 2, INFINITY, (LwEntry[]){{0, 1}, {1, 1}}, 2);
    assert_lp(lp, 20, 2, FALSE);
    g_assert_cmpfloat_with_epsilon(lw_lp_get_solution(lp).activities[1], 10, 1e-6);
    /* Often enough for the limit to be dropped and passed again. */
    for (int i = 0; i < 12; i++) {
        lw_lp_set_row_bounds(lp, 1, -INFINITY, i % 6 == 0 ? 4 : INFINITY);
        assert_lp(lp, i % 6 == 0 ? 38 : 20, i % 6 == 0 ? 5 : 2, FALSE);
    }
    lw_lp_set_row_bounds(lp, 1, -INFINITY, 4);
    lw_lp_set_price_limits(lp, 0, 0, 3);
    assert_lp(lp, 26, 3, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mip/terms-add-up", test_terms_add_up);
    g_test_add_func("/mip/edges", test_edges);
    g_test_add_func("/mip/unusable-numbers", test_unusable_numbers);
    g_test_add_func("/mip/two-threads", test_two_threads);
    g_test_add_func("/mip/interruption", test_interruption_proves_nothing_false);
    g_test_add_func("/mip/start-is-completed", test_start_is_completed);
    g_test_add_func("/mip/changing-lp", test_changing_lp);
    return g_test_run();
}
