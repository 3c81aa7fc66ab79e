/* The header bar's menus of scenarios and plans, and the commands that manage plans. */
#pragma once

#include "app/window.h"

#define LW_TYPE_CHOOSER (lw_chooser_get_type())
G_DECLARE_FINAL_TYPE(LwChooser, lw_chooser, LW, CHOOSER, GtkBox)

void lw_chooser_install(LwChooser *self, LwWindow *window);
