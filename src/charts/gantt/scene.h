/* One frame being drawn: what draw.c, for the rows, shares with lots.c, for the bars. */
#pragma once

#include "charts/gantt/draw.h"

#define BAR_RADIUS 3.0
#define DETAIL_GAP 7.0
/* The least sizes at which these details appear. */
#define TEXT_HEIGHT 12.0
#define SETUP_DAY_WIDTH 24.0

typedef struct {
    const LwGantt *gantt;
    const LwEvaluation *evaluation;
    const LwProblem *problem;
    const LwGanttViewport *viewport;
    LwGanttFocus focus;
    LwGanttLabels *labels;
    LwCanvas *canvas;
    int first_row, end_row;
    int first_day, end_day;
} Scene;

static inline LwColor get_ink(const Scene *scene, LwInk ink)
{
    return lw_canvas_get_color(scene->canvas, ink);
}

static inline int get_mold(const Scene *scene, int lot)
{
    return scene->problem->plant->products[scene->evaluation->lots[lot].product].mold;
}

/* Cairo's coordinates are limited, and so is its patience with hatching. */
static inline LwBox crop(const Scene *scene, LwBox box)
{
    const double overhang = 2 * BAR_RADIUS;
    double right = MIN(box.x + box.width, scene->viewport->width + overhang);
    box.x = MAX(box.x, scene->viewport->names_width - overhang);
    box.width = right - box.x;
    return box;
}

static inline gboolean is_drop_row(const Scene *scene, int index)
{
    const LwGanttRow *row = &scene->gantt->rows[index];
    return scene->focus.dragged_lot != LW_NONE && row->kind == LW_GANTT_ROW_MACHINE &&
           lw_problem_fits(scene->problem, get_mold(scene, scene->focus.dragged_lot),
                           scene->problem->plant->machines[row->item].type);
}

/* With its setup, its label and the line to its callout. */
void lw_scene_draw_lot(const Scene *scene, int lot);
void lw_scene_draw_callout(const Scene *scene, int lot);
/* Draws `text` if it fits whole, and takes its room from the left of `box`. */
void lw_scene_append_detail(const Scene *scene, const char *text, LwBox *box, LwColor color);
