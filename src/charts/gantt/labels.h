/* The labels of a Gantt chart. Shaping text is most of a frame's work, so each is shaped once. */
#pragma once

#include "charts/gantt/viewport.h"
#include "charts/text.h"

#define LW_GANTT_LINE_HEIGHT 14.0
#define LW_GANTT_LABEL_PADDING 4.0
#define LW_GANTT_LEAST_LABEL_WIDTH 14.0
#define LW_GANTT_LOCK_WIDTH 10.0

/* Serves one kind of surface at one scale. */
typedef struct LwGanttLabels LwGanttLabels;

LwGanttLabels *lw_gantt_labels_new(void);
void lw_gantt_labels_free(LwGanttLabels *labels);

double lw_gantt_labels_measure(LwGanttLabels *labels, LwCanvas *canvas, const char *text,
                               gboolean bold);
/* Fits and shows the text. */
void lw_gantt_labels_draw(LwGanttLabels *labels, LwCanvas *canvas, const char *text, gboolean bold,
                          LwBox box, LwColor color);

typedef struct {
    PangoLayout *layout;
    int width;
    int height;
    int lines;
    gboolean is_cut;
} LwGanttLabel;

/* The text on as many lines as the box holds, broken between words and cut with an ellipsis. It
 * lasts until the next call on `labels`. */
const LwGanttLabel *lw_gantt_labels_fit(LwGanttLabels *labels, LwCanvas *canvas, const char *text,
                                        gboolean bold, LwBox box);
/* At the left of the box, centred in its height, unless it is too wide. */
void lw_gantt_label_show(const LwGanttLabel *label, LwCanvas *canvas, LwBox box, LwColor color);

/* The room that the names of the rows need, within reason. */
double lw_gantt_get_names_width(const LwGantt *gantt);

/* The part of the bar's box that its label may take. */
LwBox lw_gantt_get_label_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot);
/* Whether the product's label fits into the bar whole. */
gboolean lw_gantt_label_fits(const LwGantt *gantt, const LwGanttViewport *viewport, int lot);
/* Where the label of a bar with a callout goes. */
LwBox lw_gantt_get_callout_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot);
/* Gives each bar of the days in view whose label does not fit a callout, clear of all others, and
 * makes the rows tall enough for them. */
void lw_gantt_place_callouts(LwGantt *gantt, const LwGanttViewport *viewport);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwGanttLabels, lw_gantt_labels_free)
