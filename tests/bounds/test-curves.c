/* Curves with corners at whole numbers, against trying every whole number. */
#include "solver/bounds/curve.h"

#include <math.h>

#define END 60
#define N_SEEDS 300

static LwCurve make_curve(LwCurveStore *store, GRand *dice)
{
    LwPoint points[END + 1];
    int n_points = 0;

    for (int x = 0; x <= END; x++) {
        /* Few heights, so that ties are common. */
        if (x == 0 || x == END || g_rand_int_range(dice, 0, 3) == 0)
            points[n_points++] = (LwPoint){x, g_rand_int_range(dice, -4, 5)};
    }
    return lw_curve_new(store, points, n_points);
}

static void test_sum_and_least(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    LwCurveStore store = {.most_points = 1000};

    for (int seed = 0; seed < N_SEEDS; seed++) {
        LwCurve a = make_curve(&store, dice);
        LwCurve b = make_curve(&store, dice);
        LwCurve sum = lw_curve_add(&store, a, b);
        LwCurve least = lw_curve_min(&store, a, b);

        for (int i = 0; i < 4 * (END + 2); i++) {
            double y_a = lw_curve_get_value(&store, a, i / 4.0);
            double y_b = lw_curve_get_value(&store, b, i / 4.0);

            g_assert_cmpfloat_with_epsilon(lw_curve_get_value(&store, sum, i / 4.0), y_a + y_b,
                                           1e-9);
            g_assert_cmpfloat_with_epsilon(lw_curve_get_value(&store, least, i / 4.0),
                                           fmin(y_a, y_b), 1e-9);
        }
    }
    lw_curve_store_clear(&store);
}

static double try_every_step(const LwCurveStore *store, LwCurve curve, const LwStride *stride,
                             double x)
{
    double best = INFINITY;

    for (int i = 2 * (int)stride->least; i <= 2 * (int)stride->most; i++)
        best = fmin(best, stride->fixed + stride->slope * i / 2 +
                              lw_curve_get_value(store, curve, x + i / 2.0));
    return best;
}

static void test_strides(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(2);
    LwCurveStore store = {.most_points = 1000};

    for (int seed = 0; seed < N_SEEDS; seed++) {
        LwCurve curve = make_curve(&store, dice);
        LwStride stride = {.fixed = 3, .slope = g_rand_int_range(dice, -2, 4) / 2.0};

        stride.least = seed % 3 == 0 ? g_rand_int_range(dice, 0, END + 10) : seed % 2;
        stride.most = stride.least + g_rand_int_range(dice, 0, seed % 5 == 0 ? END + 10 : 12);

        LwCurve before = lw_curve_before_stride(&store, curve, &stride);

        for (int i = 0; i <= 2 * END; i++) {
            double best = try_every_step(&store, curve, &stride, i / 2.0);
            double step;

            g_assert_cmpfloat_with_epsilon(lw_curve_get_value(&store, before, i / 2.0), best, 1e-9);
            g_assert_cmpfloat_with_epsilon(
                lw_curve_find_step(&store, curve, &stride, i / 2.0, &step), best, 1e-9);
            g_assert_cmpfloat_with_epsilon(stride.fixed + stride.slope * step +
                                               lw_curve_get_value(&store, curve, i / 2.0 + step),
                                           best, 1e-9);
        }
    }
    lw_curve_store_clear(&store);
}

static void test_coarsening_only_lowers(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(3);
    LwCurveStore store = {.most_points = 8};

    for (int seed = 0; seed < N_SEEDS; seed++) {
        LwCurve curve = make_curve(&store, dice);
        int mark = store.n_points;
        LwCurve coarse = lw_curve_keep(&store, lw_curve_min(&store, curve, curve), mark);

        g_assert_cmpint(coarse.length, <=, store.most_points);
        for (int x = 0; x <= END + 1; x++)
            g_assert_cmpfloat(lw_curve_get_value(&store, coarse, x), <=,
                              lw_curve_get_value(&store, curve, x) + 1e-9);
    }
    lw_curve_store_clear(&store);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/curves/sum-and-least", test_sum_and_least);
    g_test_add_func("/curves/strides", test_strides);
    g_test_add_func("/curves/coarsening-only-lowers", test_coarsening_only_lowers);
    return g_test_run();
}
