#include "app/parts.h"

#include "app/schedule/exports.h"
#include "app/schedule/schedule-page.h"

static void show_machine_day(LwWindow *window, GVariant *parameter)
{
    int machine, day;
    g_variant_get(parameter, "(ii)", &machine, &day);
    lw_window_show_page(window, LW_PAGE_SCHEDULE);
    lw_schedule_page_show_machine_day(
        LW_SCHEDULE_PAGE(lw_window_get_page(window, LW_PAGE_SCHEDULE)), machine, day);
}

void lw_schedule_install(LwWindow *window)
{
    static const LwAction actions[] = {
        {"show-machine-day", show_machine_day, "(ii)", LW_NEEDS_PLAN},
    };
    lw_window_set_page(window, LW_PAGE_SCHEDULE,
                       lw_schedule_page_new(lw_window_get_document(window)));
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
    lw_exports_install(window);
}
