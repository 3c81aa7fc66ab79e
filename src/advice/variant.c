#include "advice/variant.h"

#include "model/error.h"
#include "model/format.h"
#include "model/limits.h"
#include "model/validate.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

const LwVariantInfo *lw_variant_get_info(LwVariantKind kind)
{
    static const LwVariantInfo infos[LW_N_VARIANT_KINDS] = {
        {"machine-down", N_("A machine is down"), NULL, LW_TABLE_MACHINES},
        {"mold-out", N_("A mold is away"), NULL, LW_TABLE_MOLDS},
        {"demand", N_("Demand changes"), N_("Change in percent"), LW_TABLE_SETTINGS, 20},
        {"operators", N_("More or fewer operators"), N_("Change in operators"), LW_TABLE_SETTINGS,
         -10},
        {"machines", N_("More machines"), N_("Machines to add"), LW_TABLE_TYPES, 1},
        {"mold-copies", N_("More or fewer mold copies"), N_("Change in copies"), LW_TABLE_MOLDS, 1},
        {"overtime", N_("More or less overtime"), N_("Change in machine-days with overtime"),
         LW_TABLE_SETTINGS, 5},
    };

    return &infos[kind];
}

const LwItem *lw_variant_get_item(const LwVariant *variant, const LwPlant *plant)
{
    LwTableId table = lw_variant_get_info(variant->kind)->table;

    return table != LW_TABLE_SETTINGS ? lw_plant_get_row(plant, table, variant->item) : NULL;
}

static void close_machine(LwPlant *plant, int machine, int day)
{
    LwCalendarEntry *entry = NULL;

    for (int i = 0; i < plant->n_calendar; i++)
        if (plant->calendar[i].machine == machine && plant->calendar[i].day == day)
            entry = &plant->calendar[i];
    if (entry == NULL)
        entry = lw_plant_add_row(plant, LW_TABLE_CALENDAR);
    *entry = (LwCalendarEntry){.extras = entry->extras, .machine = machine, .day = day};
}

static void take_out_copy(LwPlant *plant, int mold, int day)
{
    for (int i = 0; i < plant->n_outages; i++) {
        if (plant->outages[i].mold == mold && plant->outages[i].day == day) {
            plant->outages[i].copies++;
            return;
        }
    }
    LwOutage *outage = lw_plant_add_row(plant, LW_TABLE_OUTAGES);

    *outage = (LwOutage){.mold = mold, .day = day, .copies = 1};
}

static gboolean take_out(const LwVariant *variant, LwPlant *plant, GError **error)
{
    if (variant->first_day < 0 || variant->last_day >= plant->settings.days ||
        variant->first_day >= plant->settings.days)
        return lw_fail(error, LW_ERROR_INVALID, _("The days must lie between 1 and %d."),
                       plant->settings.days);
    if (variant->last_day < variant->first_day)
        return lw_fail(error, LW_ERROR_INVALID, _("The last day lies before the first."));
    for (int day = variant->first_day; day <= variant->last_day; day++) {
        if (variant->kind == LW_VARIANT_MACHINE_DOWN)
            close_machine(plant, variant->item, day);
        else
            take_out_copy(plant, variant->item, day);
    }
    return TRUE;
}

/* Each product's rounding is carried to its next order, so that small orders change too. */
static gboolean scale_demand(LwPlant *plant, int percent, GError **error)
{
    if (percent < -100)
        return lw_fail(error, LW_ERROR_INVALID, _("Demand cannot fall by more than all of it."));

    g_autofree double *carried = g_new0(double, plant->n_products + 1);

    for (int i = 0; i < plant->n_orders; i++) {
        LwOrder *order = &plant->orders[i];
        double exact = order->quantity * (100.0 + percent) / 100 + carried[order->product];
        double whole = MAX(floor(exact + 0.5), 0);

        carried[order->product] = exact - whole;
        order->quantity = (int)MIN(whole, G_MAXINT);
    }
    return TRUE;
}

static gboolean add_machines(LwPlant *plant, int type, int count, GError **error)
{
    if (count < 1 || count > LW_MAX_MACHINES - plant->n_machines)
        return lw_fail(error, LW_ERROR_INVALID, _("Between 1 and %d machines can be added."),
                       LW_MAX_MACHINES - plant->n_machines);
    for (int number = 1; count > 0; number++) {
        g_autofree char *id = g_strdup_printf("%s+%d", plant->types[type].id, number);

        if (lw_plant_find_id(plant, LW_TABLE_MACHINES, id) != LW_NONE)
            continue;
        LwMachine *machine = lw_plant_add_row(plant, LW_TABLE_MACHINES);

        machine->id = g_steal_pointer(&id);
        machine->type = type;
        machine->mounted = LW_NONE;
        count--;
    }
    return TRUE;
}

static gboolean change_count(int *count, int amount, GError **error)
{
    if (*count + amount < 0)
        return lw_fail(error, LW_ERROR_INVALID, _("It cannot fall by %d, since it is only %d."),
                       -amount, *count);
    *count += amount;
    return TRUE;
}

static gboolean change(const LwVariant *variant, LwPlant *plant, GError **error)
{
    switch (variant->kind) {
    case LW_VARIANT_DEMAND:
        return scale_demand(plant, variant->amount, error);
    case LW_VARIANT_OPERATORS:
        return change_count(&plant->settings.operators, variant->amount, error);
    case LW_VARIANT_MACHINES:
        return add_machines(plant, variant->item, variant->amount, error);
    case LW_VARIANT_MOLD_COPIES:
        return change_count(&plant->molds[variant->item].copies, variant->amount, error);
    case LW_VARIANT_OVERTIME:
        return change_count(&plant->settings.overtime_limit, variant->amount, error);
    default:
        return take_out(variant, plant, error);
    }
}

gboolean lw_variant_apply(const LwVariant *variant, LwPlant *plant, GError **error)
{
    if (change(variant, plant, error) && lw_plant_validate(plant, NULL, error))
        return TRUE;
    g_prefix_error(error, "%s: ", _(lw_variant_get_info(variant->kind)->label));
    return FALSE;
}

static char *describe_absence(const LwVariant *variant, const LwPlant *plant, const char *item)
{
    gboolean is_machine = variant->kind == LW_VARIANT_MACHINE_DOWN;
    g_autofree char *first = lw_format_day(plant, variant->first_day);
    g_autofree char *last = lw_format_day(plant, variant->last_day);

    if (variant->first_day == variant->last_day)
        return g_strdup_printf(is_machine ? _("%s down on %s") : _("Mold %s away on %s"), item,
                               first);
    return g_strdup_printf(is_machine ? _("%s down from %s to %s")
                                      : _("Mold %s away from %s to %s"),
                           item, first, last);
}

static char *describe_demand(int percent)
{
    g_autofree char *share = lw_format_percent(abs(percent) / 100.0, 0);

    return g_strdup_printf(percent < 0 ? _("Demand −%s") : _("Demand +%s"), share);
}

char *lw_variant_describe(const LwVariant *variant, const LwPlant *plant)
{
    const LwItem *row = lw_variant_get_item(variant, plant);
    const char *item = row != NULL ? lw_label(row) : "";
    gboolean more = variant->amount >= 0;
    int n = abs(variant->amount);

    switch (variant->kind) {
    case LW_VARIANT_DEMAND:
        return describe_demand(variant->amount);
    case LW_VARIANT_OPERATORS:
        return g_strdup_printf(more ? ngettext("%d more operator", "%d more operators", n)
                                    : ngettext("%d operator fewer", "%d fewer operators", n),
                               n);
    case LW_VARIANT_MACHINES:
        return g_strdup_printf(
            ngettext("%d more machine of type %s", "%d more machines of type %s", n), n, item);
    case LW_VARIANT_MOLD_COPIES:
        return g_strdup_printf(
            more ? ngettext("%d more copy of mold %s", "%d more copies of mold %s", n)
                 : ngettext("%d copy fewer of mold %s", "%d fewer copies of mold %s", n),
            n, item);
    case LW_VARIANT_OVERTIME:
        return g_strdup_printf(more ? ngettext("Overtime on %d more machine-day",
                                               "Overtime on %d more machine-days", n)
                                    : ngettext("Overtime on %d machine-day fewer",
                                               "Overtime on %d fewer machine-days", n),
                               n);
    default:
        return describe_absence(variant, plant, item);
    }
}
