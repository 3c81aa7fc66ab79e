/* A chart: a heading, a legend and a body, drawn by one function for the screen, paper and files.
 * It is counted and holds all that it shows. Build it, then leave it unchanged. */
#pragma once

#include "charts/legend.h"

typedef struct LwChart LwChart;

/* The rows of a tall chart that go on one page. */
typedef struct {
    int first;
    int count;
} LwRowRange;

/* A kind of chart is a struct that begins with an LwChart, and these functions for its body. */
typedef struct {
    gsize size;
    double (*get_height)(const LwChart *chart, double width, LwRowRange rows);
    /* Fills `box`, whatever its height, and offers its spots to the canvas. */
    void (*draw)(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows);
    void (*clear)(LwChart *chart); /* may be NULL */
} LwChartClass;

struct LwChart {
    const LwChartClass *class;
    char *title;    /* may be NULL */
    char *subtitle; /* may be NULL; it wraps */
    GArray *legend; /* of LwLegendEntry */
    GStringChunk *texts;
    gboolean hide_legend;
    gboolean is_panel; /* one of several in a chart, so its heading is small */
    gboolean is_slide; /* its title is large */
    int n_rows;        /* where the body can be split between rows, else 0 */
};

/* A zeroed chart of that kind. */
LwChart *lw_chart_new(const LwChartClass *class, const char *title);
LwChart *lw_chart_ref(LwChart *chart);
void lw_chart_unref(LwChart *chart);

void lw_chart_set_subtitle(LwChart *chart, const char *subtitle);
void lw_chart_add_legend(LwChart *chart, const char *label, LwMark mark, LwInk ink);
/* A copy of `text`, which may be NULL, that lasts as long as the chart. */
const char *lw_chart_keep(LwChart *chart, const char *text);
/* Likewise, and frees `text`. */
const char *lw_chart_take(LwChart *chart, char *text);

/* The height at which it looks best. */
double lw_chart_get_height(const LwChart *chart, double width);
/* Leaves the ground unpainted. */
void lw_chart_draw(const LwChart *chart, LwCanvas *canvas, LwBox box);

/* The spot at a point of the chart drawn in `box`. Clear `spot` afterwards. */
gboolean lw_chart_find_spot(const LwChart *chart, LwBox box, double x, double y, LwSpot *spot);
/* The nearest spot from a point in a direction, such as 0, 1 for down. */
gboolean lw_chart_find_next_spot(const LwChart *chart, LwBox box, double x, double y, int dx,
                                 int dy, LwSpot *spot);

/* Charts that show the rows in turn, each with the heading and within `height` if one row can be.
 * A chart that fits or has no rows is its own only part. */
GPtrArray *lw_chart_split(LwChart *chart, double width, double height);

/* A chart that only says why there is nothing to draw. */
LwChart *lw_chart_new_message(const char *title, const char *message);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwChart, lw_chart_unref)
