/* Times frames of the Gantt chart at the size of the Schedule page, while scrolling through it.
 * Usage: gantt-benchmark FILE...  A file without a plan gets a constructed one. */
#include "charts/gantt/draw.h"
#include "io/lotw.h"
#include "solver/search/search.h"

#include <math.h>
#include <time.h>

#define FRAMES 200
#define WIDTH 1180
#define HEIGHT 620
#define SCROLL_STEP 40.0

/* This thread's own time, which other programs do not disturb. */
static double get_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void time_frames(const char *path, const LwEvaluation *evaluation)
{
    double start = get_milliseconds();
    g_autoptr(LwGantt) gantt = lw_gantt_new(evaluation, &LW_GANTT_OPTIONS_DEFAULT);
    double layout = get_milliseconds() - start;
    g_autoptr(LwGanttLabels) labels = lw_gantt_labels_new();
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    LwGanttViewport viewport = {WIDTH, HEIGHT, lw_gantt_get_names_width(gantt), 0, 1};
    double times[FRAMES];
    viewport.day_width = lw_gantt_viewport_fit(&viewport, evaluation->problem->days);

    for (int frame = 0; frame < FRAMES; frame++) {
        viewport.scroll_y = fmod(frame * SCROLL_STEP, fmax(lw_gantt_get_height(gantt) - HEIGHT, 1));
        start = get_milliseconds();
        cairo_t *cr = cairo_create(surface);
        LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_LIGHT));
        lw_canvas_fill(&canvas, canvas.visible, lw_canvas_get_color(&canvas, LW_INK_PAPER));
        lw_gantt_draw(gantt, &viewport, LW_GANTT_NO_FOCUS, labels, &canvas);
        lw_canvas_end(&canvas);
        cairo_destroy(cr);
        times[frame] = get_milliseconds() - start;
    }
    cairo_surface_destroy(surface);

    double first = times[0];
    qsort(times, FRAMES, sizeof times[0], compare_times);
    g_print("%s: %d lots, layout %.1f ms; frames: first %.1f ms, median %.1f ms, 95%% within %.1f "
            "ms\n",
            path, evaluation->n_lots, layout, first, times[FRAMES / 2], times[FRAMES * 95 / 100]);
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LwProject) project = lw_lotw_read(argv[i], &error);
        LwScenario *scenario = project != NULL ? lw_project_get_scenario(project, 0) : NULL;
        g_autoptr(LwProblem) problem =
            project != NULL ? lw_problem_new(scenario->plant, &error) : NULL;
        if (problem == NULL) {
            g_printerr("%s\n", error->message);
            return 2;
        }
        if (scenario->plans->len == 0)
            lw_scenario_add_plan(scenario, lw_construct_plan(problem));
        g_autoptr(LwEvaluation) evaluation =
            lw_evaluate(problem, lw_scenario_get_plan(scenario, (int)scenario->plans->len - 1));
        time_frames(argv[i], evaluation);
    }
    return 0;
}
