#include "app/widgets/spin-button.h"

#include "io/sheets/values.h"

#include <math.h>

double lw_spin_button_parse_text(GtkSpinButton *button)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(button));
    double value;
    double with_point;
    double with_comma;
    if (gtk_spin_button_get_digits(button) == 0 &&
        lw_parse_number(text, LW_DECIMAL_POINT, &with_point, NULL) &&
        lw_parse_number(text, LW_DECIMAL_COMMA, &with_comma, NULL))
        return fabs(with_point) > fabs(with_comma) ? with_point : with_comma;
    return lw_parse_typed_number(text, &value) ? value : NAN;
}

static int on_input(GtkSpinButton *button, double *value)
{
    double typed = lw_spin_button_parse_text(button);
    double scale = pow(10, gtk_spin_button_get_digits(button));
    *value = isnan(typed) ? gtk_spin_button_get_value(button) : round(typed * scale) / scale;
    return TRUE;
}

void lw_spin_buttons_accept_any_mark(GtkWidget *root)
{
    if (GTK_IS_SPIN_BUTTON(root)) {
        gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(root), FALSE);
        g_signal_connect(root, "input", G_CALLBACK(on_input), NULL);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        lw_spin_buttons_accept_any_mark(child);
}

double lw_spin_button_read(GtkSpinButton *button)
{
    gtk_spin_button_update(button);
    return gtk_spin_button_get_value(button);
}
