#include "advice/roll.h"

#include "model/error.h"
#include "model/evaluate.h"
#include "model/format.h"
#include "model/limits.h"
#include "model/validate.h"

#include <glib/gi18n.h>

/* What happened in the days that pass, in the rows of the plant that was followed. */
typedef struct {
    const LwPlant *plant;
    int days;
    double *made;  /* [product] */
    int *mounted;  /* [machine] */
    int *last_day; /* [machine]: when it last ran, or LW_NONE */
} History;

/* What the roll takes out of the project. */
typedef struct {
    int orders;
    int dated_entries;
    int lots;
    int locked_lots;
    int other_plans;
    int other_scenarios;
} Losses;

static gboolean is_past(const LwPlant *plant, const LwWork *work, int days)
{
    return work->day >= 0 && work->day < MIN(days, plant->settings.days);
}

static const LwPlan *get_followed_plan(const LwProject *project, const LwRoll *roll)
{
    if (roll->plan == LW_NONE)
        return NULL;
    return lw_scenario_get_plan(lw_project_get_scenario(project, roll->scenario), roll->plan);
}

static LwRollAccount *dup_accounts(const LwPlant *plant, const LwPlan *plan, int days)
{
    LwRollAccount *accounts = g_new0(LwRollAccount, plant->n_products + 1);

    for (int p = 0; p < plant->n_products; p++)
        accounts[p].opening = plant->products[p].stock - plant->products[p].backlog;
    for (int i = 0; i < plant->n_orders; i++)
        if (plant->orders[i].day < days)
            accounts[plant->orders[i].product].ordered += plant->orders[i].quantity;
    for (int w = 0; plan != NULL && w < plan->n_work; w++) {
        const LwWork *work = &plan->work[w];

        for (int i = 0; is_past(plant, work, days) && i < work->n_lots; i++)
            accounts[work->lots[i].product].planned += MAX(work->lots[i].quantity, 0);
    }
    return accounts;
}

LwRollAccount *lw_roll_dup_accounts(const LwProject *project, const LwRoll *roll)
{
    return dup_accounts(lw_project_get_scenario(project, roll->scenario)->plant,
                        get_followed_plan(project, roll), roll->days);
}

/* Follows the molds from machine to machine. Lots of a product of which nothing was made did not
 * run, and a machine stands empty once all copies of its mold have run elsewhere. */
static void trace_molds(History *history, const LwPlan *plan)
{
    const LwPlant *plant = history->plant;
    int days = MIN(history->days, plant->settings.days);
    g_autofree int *users = g_new0(int, (gsize)plant->n_molds *days + 1);

    for (int w = 0; w < plan->n_work; w++) {
        const LwWork *work = &plan->work[w];
        int previous_mold = LW_NONE;

        for (int i = 0; is_past(plant, work, days) && i < work->n_lots; i++) {
            int product = work->lots[i].product;
            int mold = plant->products[product].mold;

            if (history->made[product] == 0)
                continue;
            users[mold * days + work->day] += mold != previous_mold;
            previous_mold = mold;
            if (work->day >= history->last_day[work->machine]) {
                history->last_day[work->machine] = work->day;
                history->mounted[work->machine] = product;
            }
        }
    }
    for (int m = 0; m < plant->n_machines; m++) {
        if (history->mounted[m] == LW_NONE)
            continue;
        int mold = plant->products[history->mounted[m]].mold;

        for (int day = history->last_day[m] + 1; day < days; day++)
            if (users[mold * days + day] >= MAX(plant->molds[mold].copies, 1))
                history->mounted[m] = LW_NONE;
    }
}

static History history_make(const LwProject *project, const LwRoll *roll)
{
    const LwPlant *plant = lw_project_get_scenario(project, roll->scenario)->plant;
    const LwPlan *plan = get_followed_plan(project, roll);
    g_autofree LwRollAccount *accounts = dup_accounts(plant, plan, roll->days);
    History history = {
        .plant = plant,
        .days = roll->days,
        .made = g_new(double, plant->n_products + 1),
        .mounted = g_new(int, plant->n_machines + 1),
        .last_day = g_new(int, plant->n_machines + 1),
    };

    for (int p = 0; p < plant->n_products; p++)
        history.made[p] = roll->made != NULL ? roll->made[p] : accounts[p].planned;
    for (int m = 0; m < plant->n_machines; m++) {
        history.mounted[m] = plant->machines[m].mounted;
        history.last_day[m] = LW_NONE;
    }
    if (plan != NULL)
        trace_molds(&history, plan);
    return history;
}

static void history_clear(History *history)
{
    g_free(history->made);
    g_free(history->mounted);
    g_free(history->last_day);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(History, history_clear)

static void carry_stock(LwPlant *plant, const History *history)
{
    g_autoptr(GHashTable) known = lw_plant_index_ids(history->plant, LW_TABLE_PRODUCTS);
    g_autofree LwRollAccount *accounts = dup_accounts(plant, NULL, history->days);

    for (int p = 0; p < plant->n_products; p++) {
        LwProduct *product = &plant->products[p];
        int same = lw_id_index_find(known, product->id);
        double made = same != LW_NONE ? history->made[same] : 0;
        double net = accounts[p].opening + made - accounts[p].ordered;

        product->stock = net > 0 ? net : 0;
        product->backlog = net < 0 ? -net : 0;
    }
}

static gboolean product_fits(const LwPlant *plant, int product, int type)
{
    for (int i = 0; i < plant->n_fits; i++)
        if (plant->fits[i].mold == plant->products[product].mold && plant->fits[i].type == type)
            return TRUE;
    return FALSE;
}

static void carry_molds(LwPlant *plant, const History *history)
{
    g_autoptr(GHashTable) known = lw_plant_index_ids(history->plant, LW_TABLE_MACHINES);
    g_autoptr(GHashTable) products = lw_plant_index_ids(plant, LW_TABLE_PRODUCTS);

    for (int m = 0; m < plant->n_machines; m++) {
        LwMachine *machine = &plant->machines[m];
        int same = lw_id_index_find(known, machine->id);

        if (same == LW_NONE)
            continue;
        int mounted = history->mounted[same];

        if (history->last_day[same] == LW_NONE && mounted == history->plant->machines[same].mounted)
            continue;
        if (mounted != LW_NONE)
            mounted = lw_id_index_find(products, history->plant->products[mounted].id);
        if (mounted != LW_NONE && !product_fits(plant, mounted, machine->type))
            mounted = LW_NONE;
        machine->mounted = mounted;
    }
}

/* Counts the table's days from the new start, and returns how many rows fell before it. */
static int shift_rows(LwPlant *plant, LwTableId table, int days)
{
    const LwField *field = lw_table_find_field(table, "day");
    int n_rows = lw_plant_count_rows(plant, table);
    g_autofree gboolean *past = g_new0(gboolean, n_rows + 1);

    for (int i = 0; i < n_rows; i++) {
        void *row = lw_plant_get_row(plant, table, i);
        int day = (int)lw_field_get_number(field, row);

        if (day >= days)
            lw_field_set_number(field, row, day - days);
        else
            past[i] = day != LW_NONE;
    }
    lw_plant_drop_rows(plant, table, past);
    return n_rows - lw_plant_count_rows(plant, table);
}

static void shift_plan(LwPlan *plan, int days, int horizon, Losses *losses)
{
    for (int w = plan->n_work - 1; w >= 0; w--) {
        LwWork *work = &plan->work[w];

        if (work->day >= days) {
            work->day -= days;
            continue;
        }
        for (int i = 0; i < work->n_lots; i++)
            losses->locked_lots += work->lots[i].locked ? 1 : 0;
        lw_plan_remove_work(plan, w);
    }
    /* Days that enter the horizon were never planned, so they cannot be frozen. */
    plan->frozen_days = MAX(MIN(plan->frozen_days, horizon) - days, 0);
    g_clear_pointer(&plan->bound_seal, g_free);
    plan->bound = 0;
}

static void roll_scenario(LwScenario *scenario, const History *history, const LwPlan *followed,
                          Losses *losses)
{
    LwPlant *plant = scenario->plant;

    carry_stock(plant, history);
    carry_molds(plant, history);
    losses->orders += shift_rows(plant, LW_TABLE_ORDERS, history->days);
    losses->dated_entries += shift_rows(plant, LW_TABLE_CALENDAR, history->days);
    losses->dated_entries += shift_rows(plant, LW_TABLE_OUTAGES, history->days);
    plant->settings.start += history->days;

    for (guint i = 0; i < scenario->plans->len; i++) {
        LwPlan *plan = lw_scenario_get_plan(scenario, (int)i);
        int lots = lw_plan_count_lots(plan);

        shift_plan(plan, history->days, plant->settings.days, losses);
        if (plan == followed)
            losses->lots = lots - lw_plan_count_lots(plan);
        else
            losses->other_plans++;
    }
}

/* `format` takes the count, and the note appears only if that is above 0. */
static void note_count(GPtrArray *notes, const char *format, int count)
{
    if (count > 0)
        g_ptr_array_add(notes, g_strdup_printf(format, count));
}

static void note_losses(GPtrArray *notes, const Losses *own, const Losses *others)
{
    int locked = own->locked_lots + others->locked_lots;
    int entries = own->dated_entries + others->dated_entries;
    int plans = own->other_plans + others->other_plans;

    note_count(notes,
               ngettext("%d past order leaves the list; what is still owed becomes backlog.",
                        "%d past orders leave the list; what is still owed becomes backlog.",
                        own->orders),
               own->orders);
    note_count(notes,
               ngettext("%d past lot leaves the plan.", "%d past lots leave the plan.", own->lots),
               own->lots);
    note_count(notes,
               ngettext("%d locked lot lies in the past and goes with it.",
                        "%d locked lots lie in the past and go with it.", locked),
               locked);
    note_count(notes,
               ngettext("%d past calendar entry or mold outage is removed.",
                        "%d past calendar entries or mold outages are removed.", entries),
               entries);
    note_count(notes,
               ngettext("%d other plan loses its past days too.",
                        "%d other plans lose their past days too.", plans),
               plans);
    note_count(notes,
               ngettext("%d other scenario rolls too, with this production and its own orders.",
                        "%d other scenarios roll too, with this production and their own orders.",
                        others->other_scenarios),
               others->other_scenarios);
}

static void note_unplanned_days(GPtrArray *notes, const LwPlant *plant, const LwRoll *roll)
{
    int unplanned = roll->days - (roll->plan != LW_NONE ? plant->settings.days : 0);

    note_count(notes,
               ngettext("No plan covers %d of the days, so it adds no planned production.",
                        "No plan covers %d of the days, so they add no planned production.",
                        unplanned),
               unplanned);
}

/* The lots of a machine that was down, say, would otherwise become stock without a word. */
static void note_broken_days(GPtrArray *notes, const LwPlant *plant, const LwPlan *plan, int days)
{
    g_autoptr(LwProblem) problem = plan != NULL ? lw_problem_new(plant, NULL) : NULL;
    g_autoptr(LwEvaluation) evaluation = problem != NULL ? lw_evaluate(problem, plan) : NULL;

    for (int i = 0; evaluation != NULL && i < evaluation->n_breaches; i++) {
        if (evaluation->breaches[i].day >= days)
            continue;
        g_ptr_array_add(
            notes, g_strdup_printf(_("The plan breaks a rule, so check what was really made. %s"),
                                   evaluation->breaches[i].message));
        return;
    }
}

static void note_left_alone(GPtrArray *notes, const LwScenario *scenario)
{
    g_autofree char *date = lw_format_date(scenario->plant, 0);

    if (scenario->name == NULL)
        g_ptr_array_add(
            notes, g_strdup_printf(_("The base plant starts on %s and stays as it is."), date));
    else
        g_ptr_array_add(notes, g_strdup_printf(_("Scenario “%s” starts on %s and stays as it is."),
                                               scenario->name, date));
}

static gboolean check_roll(const LwProject *project, const LwRoll *roll, GError **error)
{
    const LwPlant *plant = lw_project_get_scenario(project, roll->scenario)->plant;

    if (roll->days < 1 || roll->days > LW_MAX_DAYS)
        return lw_fail(error, LW_ERROR_INVALID, _("The start can move by 1 to %d days."),
                       LW_MAX_DAYS);
    for (int p = 0; roll->made != NULL && p < plant->n_products; p++)
        if (!(roll->made[p] >= 0))
            return lw_fail(error, LW_ERROR_INVALID,
                           _("The quantity made of “%s” must not be negative."),
                           plant->products[p].id);
    return TRUE;
}

LwProject *lw_roll(const LwProject *project, const LwRoll *roll, GPtrArray *notes, GError **error)
{
    if (!check_roll(project, roll, error))
        return NULL;

    g_auto(History) history = history_make(project, roll);
    g_autoptr(LwProject) rolled = lw_project_copy(project);
    const LwPlan *followed = get_followed_plan(rolled, roll);
    Losses own = {0};
    Losses others = {0};

    for (int s = 0; s < (int)rolled->scenarios->len; s++) {
        LwScenario *scenario = lw_project_get_scenario(rolled, s);

        if (scenario->plant->settings.start != history.plant->settings.start) {
            if (notes != NULL)
                note_left_alone(notes, scenario);
            continue;
        }
        others.other_scenarios += s != roll->scenario;
        roll_scenario(scenario, &history, followed, s == roll->scenario ? &own : &others);
        if (!lw_plant_validate(scenario->plant, NULL, error))
            return NULL;
    }
    if (notes != NULL) {
        note_broken_days(notes, history.plant, get_followed_plan(project, roll), roll->days);
        note_losses(notes, &own, &others);
        note_unplanned_days(notes, history.plant, roll);
    }
    return g_steal_pointer(&rolled);
}

char *lw_describe_opening(const LwPlant *plant)
{
    double stock = 0;
    double backlog = 0;

    for (int p = 0; p < plant->n_products; p++) {
        stock += plant->products[p].stock;
        backlog += plant->products[p].backlog;
    }

    g_autofree char *date = lw_format_date(plant, 0);
    g_autofree char *in_stock = lw_format_number(stock, 0);
    g_autofree char *overdue = lw_format_number(backlog, 0);

    return g_strdup_printf(_("The new first day is %s. Units in stock: %s. Units overdue: %s."),
                           date, in_stock, overdue);
}
