#include "app/methods/methods-page.h"
#include "app/methods/template-dialog.h"
#include "app/parts.h"

static void new_from_template(LwWindow *window, GVariant *parameter)
{
    gtk_window_present(lw_template_dialog_new(window));
}

void lw_methods_install(LwWindow *window)
{
    static const LwAction actions[] = {{"new-from-template", new_from_template}};
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
    lw_window_set_page(window, LW_PAGE_METHODS, lw_methods_page_new(window));
}
