#include "charts/gantt/describe.h"
#include "charts/gantt/draw.h"
#include "charts/gantt/marks.h"
#include "schedule/shop.h"
#include "support/tiny.h"

#include <math.h>

/* Ten pixels to the hour, with time 0 at x = 100. */
static const LwGanttViewport shop_viewport = {820, 400, 100, 240, 1};

static LwGantt *gantt_new(LwGanttOptions options)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    return lw_gantt_new(shop, &options);
}

static LwGanttHit hit_row(const LwGantt *gantt, int row, double x)
{
    LwBox box = lw_gantt_get_day_box(gantt, &shop_viewport, row, 0);
    return lw_gantt_hit_test(gantt, &shop_viewport, x, box.y + box.height / 2);
}

static void test_bars_follow_the_clock(void)
{
    g_autoptr(LwGantt) gantt = gantt_new(LW_GANTT_OPTIONS_DEFAULT);
    g_assert_cmpint(gantt->n_rows, ==, 5);
    g_assert_cmpfloat_with_epsilon(gantt->bars[LOT_C].start_hours, 8.1, 1e-9);
    g_assert_cmpfloat_with_epsilon(gantt->bars[LOT_C].run_start_hours, 8.6, 1e-9);
    g_assert_cmpfloat_with_epsilon(gantt->bars[LOT_LATE].end_hours, 26, 1e-9);
    g_assert_cmpint(gantt->bars[LOT_A].timing, ==, LW_TIMING_DUE);
    g_assert_cmpint(gantt->bars[LOT_C].timing, ==, LW_TIMING_AHEAD);
    g_assert_cmpint(gantt->bars[LOT_LATE].timing, ==, LW_TIMING_LATE);
}

static void test_hits_and_tooltips(void)
{
    const struct {
        int row;
        double x;
        LwGanttHitKind kind;
        int position;
        const char *words;
    } cases[] = {
        {1, 110, LW_GANTT_HIT_LOT, 0, "400 units on M1 with mold R&D <1>"},
        {1, 110, LW_GANTT_HIT_LOT, 0, ", 06:00–10:00 (4 h"},
        {1, 184, LW_GANTT_HIT_SETUP, 2, "Mold change\nFrom Kalıp İç to 0010"},
        {1, 250, LW_GANTT_HIT_DAY, 3, "2 shifts\nIdle for 3 h 24 min"},
        {4, 700, LW_GANTT_HIT_DAY, 0, "Closed\nThe calendar allows 1 shift"},
        {2, 50, LW_GANTT_HIT_NAME, LW_NONE, "M2\nBusy for 2"},
    };
    g_autoptr(LwGantt) gantt = gantt_new(LW_GANTT_OPTIONS_DEFAULT);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        LwGanttHit hit = hit_row(gantt, cases[i].row, cases[i].x);
        g_autofree char *text = lw_gantt_describe(gantt, &hit);
        g_assert_cmpint(hit.kind, ==, cases[i].kind);
        g_assert_cmpint(hit.position, ==, cases[i].position);
        lw_assert_contains(text, cases[i].words);
    }
    g_assert_cmpint(lw_gantt_hit_test(gantt, &shop_viewport, 400, 5).day, ==, 1);
    g_assert_cmpint(lw_gantt_hit_test(gantt, &shop_viewport, 400, 390).kind, ==,
                    LW_GANTT_HIT_NOTHING);
}

static void test_search_and_filter(void)
{
    const struct {
        LwGanttOptions options;
        int matches, rows;
    } cases[] = {
        {{.type = LW_NONE, .search = "r&d"}, 3, 5},
        {{.type = LW_NONE, .search = " kalip ", .only_matching_rows = TRUE}, 1, 2},
        {{.type = LW_NONE, .search = "01"}, 1, 5},
        {{.type = LW_NONE, .search = "nothing", .only_matching_rows = TRUE}, 0, 0},
        {{.type = LW_NONE, .only_late = TRUE, .only_matching_rows = TRUE}, 1, 2},
        {{.type = 1}, 0, 2},
        {{.type = LW_NONE, .rows = LW_GANTT_ROWS_MOLD}, 4, 2},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGantt) gantt = gantt_new(cases[i].options);
        g_assert_cmpint(gantt->n_matches, ==, cases[i].matches);
        g_assert_cmpint(gantt->n_rows, ==, cases[i].rows);
    }
    g_autoptr(LwGantt) gantt = gantt_new(cases[0].options);
    g_assert_cmpint(lw_gantt_find_match(gantt, LOT_B, 1), ==, LOT_LATE);
    g_assert_cmpint(lw_gantt_find_match(gantt, LOT_LATE, 1), ==, LOT_A);
}

static void assert_cursor(LwCursor cursor, int machine, int day, int product)
{
    LwCursor expected = {machine, day, product};
    g_assert_cmpmem(&cursor, sizeof cursor, &expected, sizeof expected);
}

static void test_cursor(void)
{
    g_autoptr(LwGantt) gantt = gantt_new(LW_GANTT_OPTIONS_DEFAULT);
    LwCursor first = {M1, 0, PRODUCT_A};
    LwCursor last = {M1, 0, PRODUCT_C};
    assert_cursor(lw_cursor_step_along(first, gantt, -1), M1, 0, PRODUCT_A);
    assert_cursor(lw_cursor_step_along(first, gantt, 1), M1, 0, PRODUCT_B);
    assert_cursor(lw_cursor_step_along(last, gantt, 1), M1, 1, LW_NONE);
    assert_cursor(lw_cursor_step_along((LwCursor){M1, 1, LW_NONE}, gantt, -1), M1, 0, PRODUCT_C);
    assert_cursor(lw_cursor_step_across((LwCursor){M1, 1, LW_NONE}, gantt, 1), M2, 1, PRODUCT_A);
    assert_cursor(lw_cursor_step_across(last, gantt, 9), M3, 0, LW_NONE);
    assert_cursor(lw_cursor_mend((LwCursor){M2, 1, PRODUCT_C}, gantt), M2, 1, LW_NONE);

    LwLotPlace place;
    g_assert_true(lw_find_place_across(gantt->evaluation, LOT_A, 1, &place));
    g_assert_cmpint(place.machine, ==, M2);
    g_assert_false(lw_find_place_across(gantt->evaluation, LOT_LATE, 1, &place));
    g_assert_false(lw_find_place_along(gantt->evaluation, LOT_A, -1, &place));
}

static cairo_surface_t *paint(const LwGantt *gantt, const LwGanttViewport *viewport,
                              LwGanttFocus focus)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)viewport->width, (int)viewport->height);
    cairo_t *cr = cairo_create(surface);
    LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_LIGHT));
    g_autoptr(LwGanttLabels) labels = lw_gantt_labels_new();
    lw_gantt_draw(gantt, viewport, focus, labels, &canvas);
    lw_canvas_end(&canvas);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

static gboolean has_own_color(const LwGantt *gantt, cairo_surface_t *surface, int lot)
{
    LwBox box = lw_gantt_get_bar_box(gantt, &shop_viewport, lot);
    LwColor color = lw_gantt_get_lot_color(gantt, lw_theme_get(LW_THEME_LIGHT), lot);
    const guint32 *pixels = (const void *)cairo_image_surface_get_data(surface);
    guint32 pixel = pixels[(int)(box.y + 1) * (int)shop_viewport.width + (int)box.x + 8];
    return (pixel & 0xffffff) ==
           (guint32)(lround(color.red * 255) << 16 | lround(color.green * 255) << 8 |
                     lround(color.blue * 255));
}

static void test_selection_highlights_the_mold(void)
{
    g_autoptr(LwGantt) gantt = gantt_new(LW_GANTT_OPTIONS_DEFAULT);
    cairo_surface_t *plain = paint(gantt, &shop_viewport, LW_GANTT_NO_FOCUS);
    cairo_surface_t *selected = paint(gantt, &shop_viewport, (LwGanttFocus){LOT_A, 1, 0, LW_NONE});
    for (int lot = LOT_B; lot <= LOT_LATE; lot++) {
        g_assert_true(has_own_color(gantt, plain, lot));
        g_assert_cmpint(has_own_color(gantt, selected, lot), ==, lot != LOT_C);
    }
    cairo_surface_destroy(plain);
    cairo_surface_destroy(selected);
}

/* Labels lie within their bars, so bars that do not overlap keep them apart. */
static void assert_bars_apart(const LwGantt *gantt)
{
    for (const LwGanttRow *row = gantt->rows; row < gantt->rows + gantt->n_rows; row++) {
        double hours = 0;
        for (int i = 0; i < row->n_lots; i++) {
            const LwGanttBar *bar = &gantt->bars[row->lots[i]];
            g_assert_cmpfloat(bar->start_hours, >=, hours - 1e-9);
            g_assert_cmpfloat(bar->end_hours, <=,
                              (gantt->evaluation->lots[row->lots[i]].day + 1) * 24 + 1e-9);
            hours = bar->end_hours;
        }
    }
}

static void test_any_plan_is_laid_out(void)
{
    for (guint32 seed = 1; seed <= 40; seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) plan = lw_tiny_plan_new(problem, seed, TRUE);
        if (seed % 3 == 0 && plan->n_work > 0)
            lw_work_add_lot(&plan->work[0], 0, 1e9);
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, plan);
        LwGanttOptions options = {.rows = seed % 2, .colors = seed % 3, .type = LW_NONE};
        g_autoptr(LwGantt) gantt = lw_gantt_new(evaluation, &options);
        LwGanttViewport viewport = {400, 200, 80, pow(4, seed % 8), 1};
        g_assert_cmpint(gantt->n_shown, ==, evaluation->n_lots);
        assert_bars_apart(gantt);
        if (gantt->n_rows > 0)
            cairo_surface_destroy(paint(gantt, &viewport, LW_GANTT_NO_FOCUS));
    }
}

static gboolean overlap(LwBox a, LwBox b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static void test_callouts_never_overlap(void)
{
    g_autoptr(LwEvaluation) evaluation = plant_evaluate("L10M30");
    g_autoptr(LwGantt) gantt = lw_gantt_new(evaluation, &LW_GANTT_OPTIONS_DEFAULT);
    LwGanttViewport viewport = {640, 4000, 80, 80, 1};
    int callouts = 0;
    lw_gantt_place_callouts(gantt, &viewport);

    for (int i = 0; i < evaluation->n_lots; i++) {
        g_assert_cmpint(gantt->bars[i].callout == 0, ==, lw_gantt_label_fits(gantt, &viewport, i));
        if (gantt->bars[i].callout == 0)
            continue;
        LwBox box = lw_gantt_get_callout_box(gantt, &viewport, i);
        g_assert_cmpfloat(box.x + box.width, <=, viewport.width);
        for (int other = 0; other < evaluation->n_lots; other++) {
            g_assert_false(overlap(box, lw_gantt_get_bar_box(gantt, &viewport, other)));
            if (other != i && gantt->bars[other].callout > 0)
                g_assert_false(overlap(box, lw_gantt_get_callout_box(gantt, &viewport, other)));
        }
        callouts++;
    }
    g_assert_cmpint(callouts, >, 20);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/gantt/bars-follow-the-clock", test_bars_follow_the_clock);
    g_test_add_func("/gantt/hits-and-tooltips", test_hits_and_tooltips);
    g_test_add_func("/gantt/search-and-filter", test_search_and_filter);
    g_test_add_func("/gantt/cursor", test_cursor);
    g_test_add_func("/gantt/selection-highlights-the-mold", test_selection_highlights_the_mold);
    g_test_add_func("/gantt/any-plan-is-laid-out", test_any_plan_is_laid_out);
    g_test_add_func("/gantt/callouts-never-overlap", test_callouts_never_overlap);
    return g_test_run();
}
