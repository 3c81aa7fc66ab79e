/* A card with one large figure, its name above and a remark below. */
#pragma once

#include "analysis/summary.h"

#include <gtk/gtk.h>

#define LW_TYPE_TILE (lw_tile_get_type())
G_DECLARE_FINAL_TYPE(LwTile, lw_tile, LW, TILE, GtkBox)

GtkWidget *lw_tile_new(void);
/* All plain text; `detail` may be NULL. The tone colours the value. */
void lw_tile_set(LwTile *self, const char *label, const char *value, const char *detail,
                 LwTone tone);

/* Gives any widget the style class of the tone, in place of another tone's. */
void lw_widget_set_tone(GtkWidget *widget, LwTone tone);
