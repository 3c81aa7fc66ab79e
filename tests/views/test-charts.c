#include "sample.h"

#include "charts/bars.h"
#include "charts/curves.h"
#include "charts/image.h"
#include "charts/text.h"

#include <math.h>

static const LwBox box = {0, 0, 600, 300};

static double get_contrast(LwColor a, LwColor b)
{
    double first = lw_color_get_luminance(a) + 0.05, second = lw_color_get_luminance(b) + 0.05;

    return fmax(first, second) / fmin(first, second);
}

static double get_ink_contrast(const LwTheme *theme, LwInk a, LwInk b)
{
    return get_contrast(lw_theme_get_color(theme, a), lw_theme_get_color(theme, b));
}

static void test_palette(void)
{
    static const LwInk neighbours[][2] = {
        {LW_INK_PRODUCTION, LW_INK_SETUP}, {LW_INK_SETUP, LW_INK_IDLE},
        {LW_INK_PRODUCTION, LW_INK_IDLE},  {LW_INK_SETUP, LW_INK_GREEN},
        {LW_INK_GREEN, LW_INK_OVERTIME},   {LW_INK_GREEN, LW_INK_SKY},
        {LW_INK_OVERTIME, LW_INK_SKY},     {LW_INK_SKY, LW_INK_LATE},
        {LW_INK_LATE, LW_INK_YELLOW},      {LW_INK_SKY, LW_INK_BLUE},
        {LW_INK_BLUE, LW_INK_NAVY},        {LW_INK_IDLE, LW_INK_PAPER}};

    for (LwThemeKind kind = LW_THEME_LIGHT; kind <= LW_THEME_PRINT; kind++) {
        const LwTheme *theme = lw_theme_get(kind);
        LwColor paper = lw_theme_get_color(theme, LW_INK_PAPER);

        g_assert_cmpfloat(get_ink_contrast(theme, LW_INK_DIM, LW_INK_PAPER), >=, 4.5);
        for (guint i = 0; i < G_N_ELEMENTS(neighbours); i++)
            g_assert_cmpfloat(get_ink_contrast(theme, neighbours[i][0], neighbours[i][1]), >=, 1.3);
        for (int i = 1; i <= 20; i++) {
            LwColor heat = lw_theme_get_heat(theme, i / 20.0);
            LwColor item = lw_theme_get_item_color(theme, i);

            g_assert_cmpfloat(get_contrast(heat, paper), >,
                              get_contrast(lw_theme_get_heat(theme, (i - 1) / 20.0), paper));
            g_assert_cmpfloat(get_contrast(heat, lw_color_get_text_on(heat)), >=, 4.2);
            g_assert_cmpfloat(get_contrast(item, lw_color_get_text_on(item)), >=, 4.5);
        }
    }
}

static void test_axes(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    LwAxis axis = lw_axis_fit(0, 87, 5, (LwMeasure){0});

    assert_near(axis.step, 20);
    assert_near(axis.max, 100);
    assert_near(lw_axis_fit(0, 2, 8, (LwMeasure){0}).step, 1);
    assert_near(lw_axis_fit(0, NAN, 5, (LwMeasure){0}).max, 1);
    for (int i = 0; i < 1000; i++) {
        double scale = pow(10, g_rand_int_range(rand, -3, 18));
        double low = g_rand_double_range(rand, -1, 1) * scale;
        double high = low + (i % 10 > 0 ? g_rand_double(rand) * scale : 0);

        axis = lw_axis_fit(low, high, 5, (LwMeasure){.decimals = 2});
        g_assert_cmpfloat(axis.min, <=, low + axis.step * 1e-6);
        g_assert_cmpfloat(axis.max, >=, high - axis.step * 1e-6);
        g_assert_cmpfloat(axis.max, >, axis.min);
        g_assert_cmpfloat((axis.max - axis.min) / axis.step, <, 7.5);
    }
}

static cairo_surface_t *paint(const LwChart *chart)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 600, 300);
    cairo_t *cr = cairo_create(image);
    LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_LIGHT));

    lw_chart_draw(chart, &canvas, box);
    lw_canvas_end(&canvas);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static guint32 get_pixel(cairo_surface_t *image, int x, int y)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);

    return pixels[y * cairo_image_surface_get_stride(image) / 4 + x] & 0xffffff;
}

/* The pixels of that ink along the middle of a spot. */
static int measure_bar(cairo_surface_t *image, LwBox spot, gboolean lying, LwInk ink)
{
    int length = 0;

    for (int i = 0; i < (lying ? spot.width : spot.height); i++)
        length += get_pixel(image, (int)(spot.x + (lying ? i : spot.width / 2)),
                            (int)(spot.y + (lying ? spot.height / 2 : i))) ==
                  lw_theme_get(LW_THEME_LIGHT)->inks[ink];
    return length;
}

static LwChart *new_bars(int n_categories, LwBarsFlags flags)
{
    LwChart *chart = lw_bars_new("<b>R&D", n_categories, flags, (LwMeasure){"Hours", "h"});
    double *first = lw_bars_add_series(chart, "First", LW_MARK_BAR, LW_INK_BLUE);
    double *second = lw_bars_add_series(chart, "Second", LW_MARK_BAR, LW_INK_ORANGE);

    for (int i = 0; i < n_categories; i++) {
        g_autofree char *label = g_strdup_printf("Bar %d", i);

        lw_bars_set_category(chart, i, label)->target = (LwTarget){LW_TARGET_OTHER, i};
        first[i] = 10.0 * (i + 1);
        second[i] = 30;
    }
    return chart;
}

static void test_bars_are_to_scale(void)
{
    for (int lying = FALSE; lying <= TRUE; lying++) {
        g_autoptr(LwChart) chart = new_bars(2, lying ? LW_BARS_HORIZONTAL : LW_BARS_STACKED);
        cairo_surface_t *image = paint(chart);
        g_auto(LwSpot) one = lw_sample_find_spot(chart, box, "Bar 0");
        g_auto(LwSpot) two = lw_sample_find_spot(chart, box, "Bar 1");
        int thirty = measure_bar(image, one.box, lying, LW_INK_ORANGE);

        g_assert_cmpstr(two.tooltip, ==, "Bar 1\nFirst: 20 h\nSecond: 30 h");
        g_assert_cmpint(two.target.index, ==, 1);
        g_assert_cmpint(thirty, >, 90);
        g_assert_cmpfloat_with_epsilon(measure_bar(image, one.box, lying, LW_INK_BLUE),
                                       thirty / 3.0, 1.5);
        g_assert_cmpfloat_with_epsilon(measure_bar(image, two.box, lying, LW_INK_BLUE),
                                       thirty / 1.5, 2);
        cairo_surface_destroy(image);
    }
}

/* Walking down each part by keyboard must meet every row once. */
static void test_split(void)
{
    g_autoptr(LwChart) chart = new_bars(50, LW_BARS_HORIZONTAL);
    g_autoptr(GPtrArray) parts = lw_chart_split(chart, box.width, box.height);
    g_autoptr(GPtrArray) squeezed = lw_chart_split(chart, box.width, 1);
    int row = 0;

    g_assert_cmpuint(parts->len, >, 4);
    g_assert_cmpuint(squeezed->len, ==, 50);
    for (guint i = 0; i < parts->len; i++) {
        LwSpot spot = {0};

        g_assert_cmpfloat(lw_chart_get_height(parts->pdata[i], box.width), <=, box.height);
        while (lw_chart_find_next_spot(parts->pdata[i], box, 0, spot.box.y + spot.box.height / 2, 0,
                                       1, &spot)) {
            g_assert_cmpint(spot.target.index, ==, row);
            g_free(spot.tooltip);
            row++;
        }
    }
    g_assert_cmpint(row, ==, 50);
}

static void test_histogram(void)
{
    const double values[] = {0, 1, 4.9, 5, 99, 100, NAN};
    g_autoptr(LwChart) chart = lw_histogram_new(NULL, values, 7, (LwMeasure){0}, "Runs");
    g_autoptr(LwChart) same = lw_histogram_new(NULL, (double[]){7, 7}, 2, (LwMeasure){0}, "Runs");
    g_autoptr(LwChart) none = lw_histogram_new(NULL, NULL, 0, (LwMeasure){0}, "Runs");
    const double *counts = lw_bars_find_values(chart, NULL);

    g_assert_cmpint(((LwBars *)chart)->n_categories, ==, 20);
    assert_near(counts[0], 3);
    assert_near(counts[1], 1);
    assert_near(counts[19], 2);
    assert_near(lw_bars_find_values(same, NULL)[0], 2);
    assert_near(lw_bars_find_values(none, NULL)[0], 0);
}

static void test_curves_hold_their_values(void)
{
    g_autoptr(LwChart) chart = lw_curves_new(NULL, (LwMeasure){NULL, "s"}, (LwMeasure){0});
    int cost = lw_curves_add_series(chart, "Cost", LW_MARK_LINE, LW_INK_BLUE);
    int bound = lw_curves_add_series(chart, "Bound", LW_MARK_DASHED_LINE, LW_INK_GREEN);

    lw_curves_shade_gap(chart);
    cairo_surface_destroy(paint(chart));
    lw_curves_add_point(chart, cost, 0, 900);
    lw_curves_add_point(chart, bound, 1, -INFINITY);
    lw_curves_add_point(chart, cost, 5, 700);
    lw_curves_add_point(chart, bound, 5, 600);
    lw_curves_set_end(chart, 10);
    cairo_surface_destroy(paint(chart));

    g_auto(LwSpot) early = lw_sample_find_spot(chart, box, "3 s");
    g_auto(LwSpot) late = lw_sample_find_spot(chart, box, "8 s");

    g_assert_cmpstr(early.tooltip, ==, "3 s\nCost: 900");
    g_assert_cmpstr(late.tooltip, ==, "8 s\nCost: 700\nBound: 600");
}

static void test_text_stays_in_its_box(void)
{
    for (int width = 0; width < 120; width += 7) {
        cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 300, 60);
        cairo_t *cr = cairo_create(image);
        LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_LIGHT));
        int inked = 0;

        lw_text_draw(&canvas, "Kalıp İç <b>&\nand a long name indeed", (LwTextStyle){0},
                     (LwBox){20, 20, width, 20}, (LwColor){1, 1, 1});
        lw_canvas_end(&canvas);
        cairo_surface_flush(image);
        for (int y = 0; y < 60; y++) {
            for (int x = 0; x < 300; x++) {
                if (get_pixel(image, x, y) == 0)
                    continue;
                g_assert_true(lw_box_contains((LwBox){19, 20, width + 3, 20}, x, y));
                inked++;
            }
        }
        g_assert_true(inked > 0 || width < 30);
        cairo_destroy(cr);
        cairo_surface_destroy(image);
    }
}

static void test_files(void)
{
    g_autoptr(LwChart) chart = new_bars(3, LW_BARS_GROUPED | LW_BARS_TOTALS);
    g_autofree char *png = lw_test_dup_scratch_path("chart.png");
    g_autofree char *svg = lw_test_dup_scratch_path("chart.SVG");
    g_autofree char *nowhere = lw_test_dup_scratch_path("missing/chart.png");
    g_autofree char *drawing = NULL;
    g_autoptr(GError) error = NULL;

    g_assert_true(lw_chart_save(chart, png, 400, 200, NULL));
    cairo_surface_t *image = cairo_image_surface_create_from_png(png);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 2 * (400 + 32));
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 2 * (200 + 32));
    cairo_surface_destroy(image);

    g_assert_true(lw_chart_save(chart, svg, 400, 0, NULL));
    g_assert_true(g_file_get_contents(svg, &drawing, NULL, NULL));
    lw_assert_contains(drawing, "</svg>");
    g_assert_null(strstr(drawing, "<image"));

    g_assert_false(lw_chart_save(chart, nowhere, 400, 0, &error));
    lw_assert_contains(error->message, "chart.png");
}

static void test_picture_taller_than_cairo_allows(void)
{
    g_autoptr(LwChart) chart = new_bars(2, LW_BARS_HORIZONTAL);
    g_autoptr(GBytes) png = lw_chart_dup_png(chart, lw_theme_get(LW_THEME_DARK), 20, 90000, NULL);

    g_assert_nonnull(png);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/charts/palette", test_palette);
    g_test_add_func("/charts/axes", test_axes);
    g_test_add_func("/charts/bars-are-to-scale", test_bars_are_to_scale);
    g_test_add_func("/charts/split", test_split);
    g_test_add_func("/charts/histogram", test_histogram);
    g_test_add_func("/charts/curves-hold-their-values", test_curves_hold_their_values);
    g_test_add_func("/charts/text-stays-in-its-box", test_text_stays_in_its_box);
    g_test_add_func("/charts/files", test_files);
    g_test_add_func("/charts/picture-taller-than-cairo-allows",
                    test_picture_taller_than_cairo_allows);
    return g_test_run();
}
