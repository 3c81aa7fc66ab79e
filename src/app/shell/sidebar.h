/* The list of pages. */
#pragma once

#include "app/window.h"

#define LW_TYPE_SIDEBAR (lw_sidebar_get_type())
G_DECLARE_FINAL_TYPE(LwSidebar, lw_sidebar, LW, SIDEBAR, AdwBin)

void lw_sidebar_select(LwSidebar *self, LwPageId page);
void lw_sidebar_set_badge(LwSidebar *self, LwPageId page, int count);

/* The page of a name such as "schedule", or LW_NONE with an error that lists the names. */
int lw_sidebar_find_page(const char *name, GError **error);
