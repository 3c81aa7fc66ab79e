#include "report/sections.h"

#include "charts/gantt/describe.h"
#include "model/clock.h"
#include "model/format.h"
#include "report/table.h"

#include <glib/gi18n.h>

/* A time past midnight carries its weekday, since it belongs to the day before. */
static char *format_time(const LwPlant *plant, int day, double hours)
{
    g_autoptr(GDateTime) start = lw_clock_dup_time(plant, day, 0);
    g_autoptr(GDateTime) time = lw_clock_dup_time(plant, day, hours);
    gboolean is_same_date = g_date_time_get_day_of_year(start) == g_date_time_get_day_of_year(time);
    return g_date_time_format(time, is_same_date ? "%H:%M" : "%a %H:%M");
}

static char *describe_setup(const LwDispatchEntry *entry)
{
    LwSetupKind kind = entry->lot->setup.kind;
    if (kind != LW_SETUP_NONE && (!entry->is_continued || entry->setup_seconds > 0)) {
        g_autofree char *duration = lw_format_duration(entry->setup_seconds);
        return g_strdup_printf("%s, %s", lw_setup_get_label(kind), duration);
    }
    if (entry->is_continued)
        return g_strdup(C_("a lot, from the shift before", "Continues"));
    return entry->is_preset ? g_strdup(_("Set up before the shift")) : NULL;
}

static void add_entry(LwChart *table, const LwPlant *plant, const LwDispatchEntry *entry,
                      const char *lead, gboolean continues)
{
    const LwTimedLot *lot = entry->lot;
    const LwProduct *product = &plant->products[lot->product];
    g_autofree char *end = format_time(plant, lot->day, entry->end_hours);

    lw_print_table_add_row(table, LW_PRINT_ROW_PLAIN, continues);
    lw_print_table_add_text(table, lead);
    lw_print_table_take_text(table, format_time(plant, lot->day, entry->start_hours));
    lw_print_table_take_text(table,
                             entry->has_overtime ? g_strconcat(end, " *", NULL) : g_strdup(end));
    lw_print_table_take_text(table, describe_setup(entry));
    lw_print_table_take_text(table, lw_item_dup_full_label(&plant->molds[product->mold]));
    lw_print_table_take_text(table, lw_item_dup_full_label(product));
    lw_print_table_add_number(table, entry->quantity, 0);
}

static char *dup_shift_name(const LwPlant *plant, const LwDispatchEntry *entry)
{
    g_autofree char *day = lw_format_day(plant, entry->lot->day);
    g_autofree char *from = lw_format_clock(plant, entry->shift * LW_SHIFT_HOURS);
    g_autofree char *to = lw_format_clock(plant, (entry->shift + 1) * LW_SHIFT_HOURS);
    /* Translators: "Mon 4 Jan, shift 2 (14:00–22:00)". */
    return g_strdup_printf(_("%s, shift %d (%s–%s)"), day, entry->shift + 1, from, to);
}

static void add_list(LwPages *pages, const LwPlant *plant, const LwDispatchEntry *entries,
                     int count, gboolean by_machine)
{
    const LwPrintColumn columns[] = {
        {by_machine ? _("Day") : _("Machine"), 1.15},
        {C_("noun", "Start"), 0.95},
        {C_("noun", "End"), 1.1},
        {_("Setup"), 2.1},
        {_("Mold"), 2.7},
        {_("Product"), 3.3},
        {_("Units"), 0.9, TRUE},
    };
    g_autofree char *name = by_machine
                                ? lw_item_dup_full_label(&plant->machines[entries->lot->machine])
                                : dup_shift_name(plant, entries);
    g_autofree char *title = g_strdup_printf(_("Dispatch list: %s"), name);
    LwChart *table =
        lw_print_table_new(title, columns, G_N_ELEMENTS(columns), lw_pages_get_body(pages).width);
    for (int i = 0; i < count; i++) {
        const LwTimedLot *lot = entries[i].lot;
        g_autofree char *day = lw_format_day(plant, lot->day);
        add_entry(table, plant, &entries[i],
                  by_machine ? day : lw_label(&plant->machines[lot->machine]),
                  i > 0 && entries[i - 1].lot->day == lot->day &&
                      entries[i - 1].lot->machine == lot->machine);
        if (entries[i].has_overtime)
            lw_chart_set_subtitle(table, _("* Ends in overtime"));
    }
    lw_pages_begin_section(pages, name);
    lw_pages_flow(pages, table);
}

static gboolean share_a_list(const LwDispatchEntry *a, const LwDispatchEntry *b,
                             gboolean by_machine)
{
    return by_machine ? a->lot->machine == b->lot->machine
                      : a->lot->day == b->lot->day && a->shift == b->shift;
}

LwPages *lw_report_new_dispatch(const LwReportSubject *subject, LwDispatchOptions options)
{
    gboolean by_machine = options.order == LW_DISPATCH_BY_MACHINE;
    g_autoptr(GArray) list = lw_dispatch_list(subject->evaluation, options);
    const LwDispatchEntry *entries = (const void *)list->data;
    LwPages *pages = lw_report_begin(subject);

    for (guint first = 0, end = 0; first < list->len; first = end) {
        while (end < list->len && share_a_list(&entries[first], &entries[end], by_machine))
            end++;
        add_list(pages, subject->evaluation->problem->plant, &entries[first], (int)(end - first),
                 by_machine);
    }
    if (list->len == 0) {
        lw_pages_begin_section(pages, _("Dispatch lists"));
        lw_pages_flow(pages, lw_chart_new_message(NULL, _("Nothing is planned for these days.")));
    }
    return pages;
}
