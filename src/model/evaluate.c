#include "model/evaluate.h"

#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
    const char *name;
    const char *label;
} cost_parts[LW_N_COSTS] = {
    [LW_COST_MACHINE] = {"machine", NC_("cost part", "Machine time")},
    [LW_COST_SETUP] = {"setup", NC_("cost part", "Setups")},
    [LW_COST_LABOR] = {"labor", NC_("cost part", "Wages")},
    [LW_COST_OVERTIME] = {"overtime", NC_("cost part", "Overtime")},
    [LW_COST_HOLDING] = {"holding", NC_("cost part", "Holding stock")},
    [LW_COST_BACKLOG] = {"backlog", NC_("cost part", "Late orders")},
    [LW_COST_SHORTFALL] = {"shortfall", NC_("cost part", "Safety stock missing")},
};

const char *lw_cost_part_get_name(LwCostPart part)
{
    return cost_parts[part].name;
}

const char *lw_cost_part_get_label(LwCostPart part)
{
    return g_dpgettext2(NULL, "cost part", cost_parts[part].label);
}

typedef struct {
    LwEvaluation *result;
    const LwProblem *problem;
    const LwPlant *plant;
    GArray *breaches;
    int *product_seen; /* [product]: 1 + the last machine-day that ran it */
    int *mold_seen;    /* likewise */
} Judge;

/* What a machine ran last. `mounted` counts as a lot before the first day. */
typedef struct {
    int product;
    int day;
} LastLot;

G_GNUC_PRINTF(3, 4)
static void add_breach(Judge *judge, LwBreach breach, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    breach.message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    if (breach.day != LW_NONE) {
        g_autofree char *cause = breach.message;
        g_autofree char *date = lw_format_day(judge->plant, breach.day);
        const char *item = breach.machine != LW_NONE
                               ? lw_label(&judge->plant->machines[breach.machine])
                               : lw_label(&judge->plant->molds[breach.mold]);
        /* Translators: a machine or mold, a date, the day's number, and what is wrong there. */
        breach.message =
            g_strdup_printf(_("%s on %s (day %d): %s"), item, date, breach.day + 1, cause);
    }
    g_array_append_val(judge->breaches, breach);
}

static LwBreach at_work(LwRule rule, const LwWork *work)
{
    return (LwBreach){rule, work->machine, work->day, LW_NONE, NULL};
}

static LwBreach at_plant(LwRule rule)
{
    return (LwBreach){rule, LW_NONE, LW_NONE, LW_NONE, NULL};
}

static void place_work(Judge *judge)
{
    LwEvaluation *result = judge->result;
    int days = judge->problem->days;
    for (int i = 0; i < judge->plant->n_machines * days; i++)
        result->machine_days[i] = (LwMachineDay){.work = LW_NONE, .held_mold = LW_NONE};

    for (int i = 0; i < result->plan->n_work; i++) {
        const LwWork *work = &result->plan->work[i];
        if (work->day < 0 || work->day >= days)
            add_breach(judge, at_work(LW_RULE_MACHINE_DAY, work),
                       _("the day lies outside the days to plan"));
        else if (result->machine_days[work->machine * days + work->day].work != LW_NONE)
            add_breach(judge, at_work(LW_RULE_MACHINE_DAY, work),
                       _("the plan lists this machine and day twice"));
        else
            result->machine_days[work->machine * days + work->day].work = i;
    }
}

static void check_shifts(Judge *judge, const LwWork *work)
{
    LwOpening opening = judge->problem->openings[work->machine * judge->problem->days + work->day];
    if (work->shifts < 0 || work->shifts > LW_SHIFTS)
        add_breach(judge, at_work(LW_RULE_SHIFTS, work), _("a day has 0 to 3 shifts, not %d"),
                   work->shifts);
    else if (work->shifts > 0 && opening.shifts == 0)
        add_breach(judge, at_work(LW_RULE_CALENDAR, work), _("the calendar closes the machine"));
    else if (work->shifts > opening.shifts)
        add_breach(judge, at_work(LW_RULE_CALENDAR, work),
                   _("%d shifts are open, but the calendar allows %d"), work->shifts,
                   opening.shifts);

    if (work->overtime && work->shifts != 1 && work->shifts != 2)
        add_breach(judge, at_work(LW_RULE_SHIFTS, work),
                   _("overtime can only follow one or two shifts"));
    else if (work->overtime && !opening.overtime)
        add_breach(judge, at_work(LW_RULE_CALENDAR, work), _("the calendar allows no overtime"));

    if (work->shifts == 0 && work->n_lots > 0)
        add_breach(judge, at_work(LW_RULE_SHIFTS, work),
                   _("lots are planned, but no shift is open"));
}

/* Rules 1 and 2, and the mold's copy for rule 5. */
static void check_lot(Judge *judge, const LwWork *work, int position)
{
    const LwLot *lot = &work->lots[position];
    const LwProduct *product = &judge->plant->products[lot->product];
    const char *mold_label = lw_label(&judge->plant->molds[product->mold]);
    int type = judge->plant->machines[work->machine].type;
    int days = judge->problem->days;
    int stamp = work->machine * days + work->day + 1;

    if (!(lot->quantity >= 1) || lot->quantity != floor(lot->quantity))
        add_breach(judge, at_work(LW_RULE_QUANTITY, work),
                   _("the lot of %s is not a whole number of at least 1"), lw_label(product));
    if (!lw_problem_fits(judge->problem, product->mold, type))
        add_breach(judge, (LwBreach){LW_RULE_FIT, work->machine, work->day, product->mold, NULL},
                   _("mold %s does not fit machine type %s"), mold_label,
                   lw_label(&judge->plant->types[type]));

    gboolean follows_its_mold =
        position > 0 && judge->plant->products[lot[-1].product].mold == product->mold;
    if (judge->product_seen[lot->product] == stamp)
        add_breach(judge, at_work(LW_RULE_SEQUENCE, work), _("%s runs twice"), lw_label(product));
    else if (judge->mold_seen[product->mold] == stamp && !follows_its_mold)
        add_breach(judge, at_work(LW_RULE_SEQUENCE, work),
                   _("the lots of mold %s do not follow each other"), mold_label);

    if (judge->mold_seen[product->mold] != stamp)
        judge->result->copies_used[product->mold * days + work->day]++;
    judge->product_seen[lot->product] = stamp;
    judge->mold_seen[product->mold] = stamp;
}

static void time_lot(Judge *judge, const LwWork *work, int position, const LastLot *last,
                     LwMachineDay *machine_day)
{
    LwEvaluation *result = judge->result;
    const LwLot *lot = &work->lots[position];
    int type = judge->plant->machines[work->machine].type;
    LwDayStart day_start = judge->plant->settings.day_start;
    double unit_seconds = lw_problem_get_unit_seconds(judge->problem, lot->product, type);

    LwTimedLot *timed = &result->lots[result->n_lots++];
    *timed = (LwTimedLot){
        .machine = work->machine,
        .day = work->day,
        .position = position,
        .product = lot->product,
        .previous = position > 0 || day_start == LW_DAY_START_CARRIED ? last->product : LW_NONE,
        .locked = lot->locked,
        .quantity = lot->quantity,
        .start_seconds = machine_day->setup_seconds + machine_day->run_seconds,
    };
    if (position > 0 || day_start != LW_DAY_START_FREE)
        timed->setup = lw_problem_get_setup(judge->problem, timed->previous, lot->product, type);
    if (isfinite(unit_seconds) && lot->quantity > 0) {
        timed->run_seconds = lot->quantity * unit_seconds;
        result->made[lot->product * judge->problem->days + work->day] += lot->quantity;
    }
    timed->run_cost =
        timed->run_seconds * judge->plant->types[type].cost_per_hour / LW_SECONDS_PER_HOUR;

    machine_day->setup_seconds += timed->setup.seconds;
    machine_day->run_seconds += timed->run_seconds;
    result->day_totals[work->day].parts[LW_COST_SETUP] += timed->setup.cost;
    result->day_totals[work->day].parts[LW_COST_MACHINE] += timed->run_cost;
}

/* A mold that stays on between two of its lots is not free for other machines. */
static void hold_mold(Judge *judge, const LwWork *work, const LastLot *last)
{
    if (judge->plant->settings.day_start != LW_DAY_START_CARRIED || work->n_lots == 0 ||
        last->product == LW_NONE)
        return;
    int days = judge->problem->days;
    int mold = judge->plant->products[last->product].mold;
    if (mold != judge->plant->products[work->lots[0].product].mold)
        return;
    for (int day = last->day + 1; day < work->day; day++) {
        judge->result->machine_days[work->machine * days + day].held_mold = mold;
        judge->result->copies_used[mold * days + day]++;
    }
}

static void judge_work(Judge *judge, const LwWork *work, LastLot *last, LwMachineDay *machine_day)
{
    check_shifts(judge, work);
    hold_mold(judge, work, last);
    machine_day->shifts = CLAMP(work->shifts, 0, LW_SHIFTS);
    machine_day->overtime = work->overtime != 0;
    machine_day->n_lots = work->n_lots;
    machine_day->staffed_seconds =
        lw_problem_get_capacity(judge->problem, machine_day->shifts, work->overtime);

    LwDayTotals *totals = &judge->result->day_totals[work->day];
    totals->overtimes += machine_day->overtime;
    for (int shift = 0; shift < machine_day->shifts; shift++)
        totals->open_machines[shift]++;

    for (int position = 0; position < work->n_lots; position++) {
        check_lot(judge, work, position);
        time_lot(judge, work, position, last, machine_day);
        *last = (LastLot){work->lots[position].product, work->day};
    }

    double excess =
        machine_day->setup_seconds + machine_day->run_seconds - machine_day->staffed_seconds;
    if (excess > LW_TOLERANCE_SECONDS && work->shifts > 0) {
        g_autofree char *duration = lw_format_duration(fmax(excess, 1));
        add_breach(judge, at_work(LW_RULE_CAPACITY, work),
                   _("the work takes %s longer than the open shifts"), duration);
    }
}

static void judge_machine(Judge *judge, int machine)
{
    LwEvaluation *result = judge->result;
    LastLot last = {judge->plant->machines[machine].mounted, -1};
    for (int day = 0; day < judge->problem->days; day++) {
        LwMachineDay *machine_day = &result->machine_days[machine * judge->problem->days + day];
        machine_day->first_lot = result->n_lots;
        if (machine_day->work != LW_NONE)
            judge_work(judge, &result->plan->work[machine_day->work], &last, machine_day);
    }
}

static void judge_molds(Judge *judge)
{
    int days = judge->problem->days;
    for (int i = 0; i < judge->plant->n_molds * days; i++) {
        int used = judge->result->copies_used[i];
        if (used > judge->problem->copies[i])
            add_breach(judge, (LwBreach){LW_RULE_MOLD_COPIES, LW_NONE, i % days, i / days, NULL},
                       ngettext("the mold is on %d machine; copies available: %d",
                                "the mold is on %d machines; copies available: %d", used),
                       used, judge->problem->copies[i]);
    }
}

static void judge_workforce(Judge *judge)
{
    LwEvaluation *result = judge->result;
    const LwSettings *settings = &judge->plant->settings;
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        for (int day = 0; day < settings->days; day++)
            result->crews[shift] =
                MAX(result->crews[shift], result->day_totals[day].open_machines[shift]);
        result->operators += result->crews[shift];
    }
    for (int day = 0; day < settings->days; day++) {
        LwDayTotals *totals = &result->day_totals[day];
        result->overtimes += totals->overtimes;
        totals->parts[LW_COST_OVERTIME] = totals->overtimes * settings->overtime_wage;
        if (judge->problem->is_paid[day])
            totals->parts[LW_COST_LABOR] = result->operators * settings->wage;
    }

    if (result->operators > settings->operators)
        add_breach(judge, at_plant(LW_RULE_CREWS),
                   _("The crews of %d, %d and %d need more operators than the plant's %d"),
                   result->crews[0], result->crews[1], result->crews[2], settings->operators);
    if (result->overtimes > settings->overtime_limit)
        add_breach(judge, at_plant(LW_RULE_OVERTIME_LIMIT),
                   ngettext("Overtime is used %d time, but the limit is %d",
                            "Overtime is used %d times, but the limit is %d", result->overtimes),
                   result->overtimes, settings->overtime_limit);
}

static void judge_stock(Judge *judge, int product)
{
    LwEvaluation *result = judge->result;
    const LwProduct *item = &judge->plant->products[product];
    int days = judge->problem->days;
    double net = item->stock - item->backlog;
    for (int day = 0; day < days; day++) {
        int at = product * days + day;
        net += result->made[at] - judge->problem->demand[at];
        result->net_stock[at] = net;

        double on_hand = MAX(net, 0);
        double *parts = result->day_totals[day].parts;
        parts[LW_COST_HOLDING] += on_hand * item->holding_cost;
        parts[LW_COST_BACKLOG] += (on_hand - net) * item->backlog_cost;
        parts[LW_COST_SHORTFALL] += MAX(item->safety_stock - on_hand, 0) * item->shortfall_cost;
    }
}

static void add_up_costs(LwEvaluation *result)
{
    for (int part = 0; part < LW_N_COSTS; part++) {
        for (int day = 0; day < result->problem->days; day++)
            result->parts[part] += result->day_totals[day].parts[part];
        result->cost += result->parts[part];
    }
}

LwEvaluation *lw_evaluate(const LwProblem *problem, const LwPlan *plan)
{
    const LwPlant *plant = problem->plant;
    int days = problem->days;
    LwEvaluation *result = g_atomic_rc_box_new(LwEvaluation);
    /* The spare items keep the arrays of an empty plant from being NULL. */
    *result = (LwEvaluation){
        .problem = lw_problem_ref(problem),
        .plan = lw_plan_copy(plan),
        .lots = g_new(LwTimedLot, lw_plan_count_lots(plan) + 1),
        .machine_days = g_new0(LwMachineDay, plant->n_machines * days + 1),
        .day_totals = g_new0(LwDayTotals, days),
        .made = g_new0(double, plant->n_products *days + 1),
        .net_stock = g_new0(double, plant->n_products *days + 1),
        .copies_used = g_new0(int, plant->n_molds *days + 1),
    };
    g_autofree int *product_seen = g_new0(int, plant->n_products + 1);
    g_autofree int *mold_seen = g_new0(int, plant->n_molds + 1);
    GArray *breaches = g_array_new(FALSE, FALSE, sizeof(LwBreach));
    Judge judge = {result, problem, plant, breaches, product_seen, mold_seen};

    place_work(&judge);
    for (int machine = 0; machine < plant->n_machines; machine++)
        judge_machine(&judge, machine);
    judge_molds(&judge);
    judge_workforce(&judge);
    for (int product = 0; product < plant->n_products; product++)
        judge_stock(&judge, product);
    add_up_costs(result);

    result->n_breaches = breaches->len;
    result->breaches = (LwBreach *)g_array_free(breaches, FALSE);
    return result;
}

LwEvaluation *lw_evaluation_ref(const LwEvaluation *evaluation)
{
    return g_atomic_rc_box_acquire((LwEvaluation *)evaluation);
}

static void clear_evaluation(gpointer data)
{
    LwEvaluation *evaluation = data;
    for (int i = 0; i < evaluation->n_breaches; i++)
        g_free(evaluation->breaches[i].message);
    g_free(evaluation->breaches);
    g_free(evaluation->lots);
    g_free(evaluation->machine_days);
    g_free(evaluation->day_totals);
    g_free(evaluation->made);
    g_free(evaluation->net_stock);
    g_free(evaluation->copies_used);
    lw_plan_free(evaluation->plan);
    lw_problem_unref(evaluation->problem);
}

void lw_evaluation_unref(LwEvaluation *evaluation)
{
    if (evaluation != NULL)
        g_atomic_rc_box_release_full(evaluation, clear_evaluation);
}
