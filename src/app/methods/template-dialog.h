/* Asks for the recipe of a synthetic plant, and opens that plant. */
#pragma once

#include "app/window.h"

#define LW_TYPE_TEMPLATE_DIALOG (lw_template_dialog_get_type())
G_DECLARE_FINAL_TYPE(LwTemplateDialog, lw_template_dialog, LW, TEMPLATE_DIALOG, AdwWindow)

GtkWindow *lw_template_dialog_new(LwWindow *parent);
