/* The Schedule page: the Gantt chart with its tools, its legend and the selected lot's details. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LW_TYPE_SCHEDULE_PAGE (lw_schedule_page_get_type())
G_DECLARE_FINAL_TYPE(LwSchedulePage, lw_schedule_page, LW, SCHEDULE_PAGE, AdwBin)

GtkWidget *lw_schedule_page_new(LwDocument *document);

/* Selects that machine's day, lifting any filter that hides it. */
void lw_schedule_page_show_machine_day(LwSchedulePage *self, int machine, int day);
