/* What gantt-view.c shares with gantt-input.c, which reads the pointer and the keys. */
#pragma once

#include "app/schedule/gantt-view.h"
#include "charts/gantt/draw.h"

struct _LwGanttView {
    GtkWidget parent_instance;

    GtkAdjustment *adjustments[2]; /* by GtkOrientation */
    GtkScrollablePolicy policies[2];
    LwGantt *gantt;
    LwGanttLabels *labels;
    double names_width;
    double days_in_view; /* the zoom, so that it follows the window's width */
    double day_width;    /* that the adjustments are set for */
    double row_scale;
    LwCursor cursor;
    gboolean must_reveal; /* the cursor, once there is a size */
    gboolean editable;

    double pointer_x;
    double pinch_scale;
    int pressed_lot;
    LwGanttDrop drop; /* its lot is LW_NONE but in a drag */
    LwEdit *edit;     /* what dropping would do */
    char *message;
    guint autoscroll;
};

void lw_gantt_view_add_controllers(LwGanttView *self);
/* Follows the pointer, or the chart as it scrolls under it. */
void lw_gantt_view_update_drag(LwGanttView *self);
void lw_gantt_view_cancel_drag(LwGanttView *self);

/* Selects without scrolling. */
void lw_gantt_view_set_cursor(LwGanttView *self, LwCursor cursor);
/* Keeps the time at `x` where it is. */
void lw_gantt_view_zoom_at(LwGanttView *self, double factor, double x);
LwGanttHit lw_gantt_view_hit_test(LwGanttView *self, double x, double y);
/* The lot's or the day's; FALSE without a cursor. */
gboolean lw_gantt_view_get_cursor_box(LwGanttView *self, LwBox *box);
