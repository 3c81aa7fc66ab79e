/* Runs the chosen methods in turn on the plant, and shows how they did. */
#pragma once

#include "advice/methods/contest.h"
#include "app/window.h"

#define LW_TYPE_METHODS_PAGE (lw_methods_page_get_type())
G_DECLARE_FINAL_TYPE(LwMethodsPage, lw_methods_page, LW, METHODS_PAGE, AdwBin)

GtkWidget *lw_methods_page_new(LwWindow *window);

/* The running or the last comparison; NULL before the first. */
const LwContest *lw_methods_page_get_contest(LwMethodsPage *self);
gboolean lw_methods_page_is_running(LwMethodsPage *self);
