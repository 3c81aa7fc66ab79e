/* The Gantt chart on screen, for a scrolled window. It selects, zooms and drags, and leaves
 * changing the plan to its owner.
 *
 * Signals: "cursor-changed"; "activated", on a double click; "menu" (x, y, and the day if it is
 * asked for on the ruler, else LW_NONE); "dropped" (const LwEdit *), when a drag ends. */
#pragma once

#include "charts/gantt/cursor.h"
#include "charts/gantt/viewport.h"

#include <gtk/gtk.h>

#define LW_TYPE_GANTT_VIEW (lw_gantt_view_get_type())
G_DECLARE_FINAL_TYPE(LwGanttView, lw_gantt_view, LW, GANTT_VIEW, GtkWidget)

/* Takes `gantt`, which may be NULL, and keeps the scroll, the zoom and the cursor. */
void lw_gantt_view_take_gantt(LwGanttView *self, LwGantt *gantt);
const LwGantt *lw_gantt_view_get_gantt(LwGanttView *self);
LwGanttViewport lw_gantt_view_get_viewport(LwGanttView *self);

void lw_gantt_view_set_editable(LwGanttView *self, gboolean editable);
/* Rows at half their height, for an overview. */
void lw_gantt_view_set_compact(LwGanttView *self, gboolean compact);

LwCursor lw_gantt_view_get_cursor(LwGanttView *self);
/* Selects, and scrolls there. */
void lw_gantt_view_move_cursor(LwGanttView *self, LwCursor cursor);

/* By that factor, about the cursor or else the left edge. */
void lw_gantt_view_zoom(LwGanttView *self, double factor);
void lw_gantt_view_fit_width(LwGanttView *self);
