#include "app/widgets/scrolling.h"

void lw_adjustment_replace(GtkAdjustment **slot, GtkAdjustment *adjustment, GCallback on_scrolled,
                           gpointer owner)
{
    if (adjustment == NULL)
        adjustment = gtk_adjustment_new(0, 0, 0, 0, 0, 0);
    g_object_ref_sink(adjustment);
    lw_adjustment_drop(slot, owner);
    *slot = adjustment;
    g_signal_connect_swapped(adjustment, "value-changed", on_scrolled, owner);
}

void lw_adjustment_drop(GtkAdjustment **slot, gpointer owner)
{
    if (*slot != NULL)
        g_signal_handlers_disconnect_by_data(*slot, owner);
    g_clear_object(slot);
}
