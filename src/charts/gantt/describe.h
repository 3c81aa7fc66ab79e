/* The parts of a Gantt chart in words, for tooltips and screen readers. All is plain text. */
#pragma once

#include "charts/gantt/cursor.h"
#include "charts/gantt/viewport.h"

/* "06:00", at that many hours since the day's first shift began. */
char *lw_format_clock(const LwPlant *plant, double hours);
/* "Mold change", "Version change", or "" for no setup. */
const char *lw_setup_get_label(LwSetupKind kind);
/* "Back cover (P001)", or the id alone. */
char *lw_item_dup_full_label(const void *item);
/* "2 shifts and overtime", or "Closed". */
char *lw_describe_shifts(int shifts, gboolean overtime);

/* Lines of text, of which the first is a title; NULL where there is nothing to say. */
char *lw_gantt_describe(const LwGantt *gantt, const LwGanttHit *hit);
char *lw_gantt_describe_cursor(const LwGantt *gantt, LwCursor cursor);
