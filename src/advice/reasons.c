/* The sentences of advice/explain.h about one order. */
#include "advice/explain.h"

#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

/* Longer lists of machines are only counted. */
#define MOST_NAMED 4

typedef struct {
    const LwEvaluation *evaluation;
    const LwPlant *plant;
    const LwDiagnosis *diagnosis;
    const LwProduct *product;
    const LwMold *mold;
    double unit_seconds;
} Case;

char *lw_describe_late_order(const LwEvaluation *evaluation, const LwLateOrder *order)
{
    const LwPlant *plant = evaluation->problem->plant;
    const char *product = lw_label(&plant->products[order->product]);
    g_autofree char *due = lw_format_day(plant, order->due_day);
    g_autofree char *missing = lw_format_number(order->late_units, 0);
    g_autofree char *quantity = lw_format_number(order->quantity, 0);
    g_autofree char *unmet = lw_format_number(order->unmet_units, 0);
    g_autofree char *done = lw_format_day(plant, MAX(order->done_day, 0));
    g_autofree char *lateness =
        order->is_opening_backlog
            ? g_strdup_printf(_("%s, opening backlog: %s of %s still owed after %s."), product,
                              missing, quantity, due)
            : g_strdup_printf(ngettext("%s, due %s: %s of %s unit late.",
                                       "%s, due %s: %s of %s units late.", (gulong)order->quantity),
                              product, due, missing, quantity);
    g_autofree char *outcome =
        order->done_day != LW_NONE
            ? g_strdup_printf(_("The order is complete on %s."), done)
            : g_strdup_printf(_("The plan ends with %s still missing."), unmet);

    return g_strjoin(" ", lateness, outcome, NULL);
}

static void append_item(GString *list, const char *item)
{
    g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", item);
}

/* "Mon 4 Jan – Wed 6 Jan, Fri 8 Jan"; empty if the obstacle held on no day. */
static char *list_days(const Case *self, LwCause obstacle)
{
    const LwDiagnosis *diagnosis = self->diagnosis;
    GString *list = g_string_new(NULL);

    for (int i = 0; i < diagnosis->n_days; i++) {
        if (diagnosis->obstacles[i] != obstacle)
            continue;
        int first = i;

        while (i + 1 < diagnosis->n_days && diagnosis->obstacles[i + 1] == obstacle)
            i++;
        g_autofree char *from = lw_format_day(self->plant, diagnosis->first_day + first);
        g_autofree char *to = lw_format_day(self->plant, diagnosis->first_day + i);

        append_item(list, from);
        if (i > first)
            g_string_append_printf(list, " – %s", to);
    }
    return g_string_free(list, FALSE);
}

static gboolean fits(const Case *self, int machine)
{
    return lw_problem_fits(self->evaluation->problem, self->product->mold,
                           self->plant->machines[machine].type);
}

static gboolean has_mold(const Case *self, int machine, int day)
{
    const LwEvaluation *evaluation = self->evaluation;
    const LwMachineDay *work = &evaluation->machine_days[machine * evaluation->problem->days + day];

    for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++)
        if (self->plant->products[evaluation->lots[i].product].mold == self->product->mold)
            return TRUE;
    return work->held_mold == self->product->mold;
}

/* Whether the machine could have had the mold on one of the obstacle's days. */
static gboolean is_concerned(const Case *self, int machine, LwCause obstacle)
{
    const LwProblem *problem = self->evaluation->problem;

    for (int i = 0; i < self->diagnosis->n_days && fits(self, machine); i++) {
        int day = self->diagnosis->first_day + i;
        int at = self->product->mold * problem->days + day;

        if (self->diagnosis->obstacles[i] == obstacle &&
            (self->evaluation->copies_used[at] < problem->copies[at] ||
             has_mold(self, machine, day)))
            return TRUE;
    }
    return FALSE;
}

/* "M01, M04" or "12 machines". */
static char *list_machines(const Case *self, LwCause obstacle)
{
    g_autoptr(GString) list = g_string_new(NULL);
    int count = 0;

    for (int m = 0; m < self->plant->n_machines; m++)
        if (is_concerned(self, m, obstacle) && ++count <= MOST_NAMED)
            append_item(list, lw_label(&self->plant->machines[m]));
    if (count > MOST_NAMED)
        return g_strdup_printf(ngettext("%d machine", "%d machines", count), count);
    return g_strdup(list->str);
}

static gboolean were_all_closed(const Case *self)
{
    for (int i = 0; i < self->diagnosis->n_days; i++)
        for (int m = 0; m < self->plant->n_machines; m++)
            if (self->diagnosis->obstacles[i] == LW_CAUSE_CALENDAR && fits(self, m) &&
                lw_problem_get_most_seconds(self->evaluation->problem, m,
                                            self->diagnosis->first_day + i) > 0)
                return FALSE;
    return TRUE;
}

static char *describe_obstacle(const Case *self, LwCause obstacle, const char *days)
{
    g_autofree char *machines = list_machines(self, obstacle);
    const char *mold = lw_label(self->mold);
    int operators = self->plant->settings.operators;

    switch (obstacle) {
    case LW_CAUSE_MOLD_BUSY:
        /* Translators: in these sentences the first %s is a list of days. */
        return g_strdup_printf(_("%s: every copy of mold %s was in use, on %s, so no other machine "
                                 "could take the order."),
                               days, mold, machines);
    case LW_CAUSE_MOLD_AWAY:
        return g_strdup_printf(_("%s: mold %s was out of service."), days, mold);
    case LW_CAUSE_NO_OPERATOR:
        if (operators == 0)
            return g_strdup_printf(_("%s: the plant has no operators to open a shift."), days);
        return g_strdup_printf(
            ngettext("%s: another shift could have run mold %s, but the plant’s %d operator was "
                     "needed elsewhere.",
                     "%s: another shift could have run mold %s, but all %d operators were needed "
                     "elsewhere.",
                     operators),
            days, mold, operators);
    case LW_CAUSE_CALENDAR:
        if (were_all_closed(self))
            return g_strdup_printf(_("%s: the calendar closes every machine that mold %s fits."),
                                   days, mold);
        return g_strdup_printf(
            _("%s: the calendar allows too few shifts where mold %s could run (%s)."), days, mold,
            machines);
    case LW_CAUSE_CHEAPER:
        return g_strdup_printf(
            lw_offer_pays(&self->diagnosis->offer)
                ? _("%s: there was some room, which a better plan would use.")
                : _("%s: there was some room, but using it costs more than it saves."),
            days);
    case LW_CAUSE_LOCKS:
        return g_strdup_printf(_("%s: the day is frozen, or the product’s lot is locked at its "
                                 "quantity."),
                               days);
    default:
        return g_strdup_printf(
            _("%s: wherever mold %s could run (%s), the machine time was used up."), days, mold,
            machines);
    }
}

static char *describe_impossibility(const Case *self)
{
    if (isinf(self->unit_seconds))
        return g_strdup_printf(_("Mold %s fits no machine of the plant."), lw_label(self->mold));
    if (self->mold->copies == 0)
        return g_strdup_printf(_("The plant has no copy of mold %s."), lw_label(self->mold));
    return g_strdup(_("One unit takes longer than a whole working day."));
}

static const char *get_chief_expense(const LwOffer *offer)
{
    double most =
        MAX(MAX(offer->setup_cost, offer->staff_cost), MAX(offer->run_cost, offer->holding_cost));

    if (most == offer->setup_cost)
        return _("The setup is the largest part of that cost.");
    if (most == offer->staff_cost)
        return _("Another operator or overtime is the largest part of that cost.");
    if (most == offer->run_cost)
        return _("Machine time is the largest part of that cost.");
    return _("Keeping the units in stock is the largest part of that cost.");
}

static char *describe_offer(const Case *self)
{
    const LwOffer *offer = &self->diagnosis->offer;
    const char *machine = lw_label(&self->plant->machines[offer->machine]);
    double cost = lw_offer_get_cost(offer);
    int decimals = MAX(cost, offer->saving) < 100 ? 2 : 0;
    g_autofree char *day = lw_format_day(self->plant, offer->day);
    g_autofree char *units = lw_format_number(offer->units, 0);
    g_autofree char *expense = lw_format_money(self->plant, cost, decimals);
    g_autofree char *saving = lw_format_money(self->plant, offer->saving, decimals);
    g_autofree char *gain = lw_format_money(self->plant, offer->saving - cost, decimals);

    if (self->diagnosis->cause == LW_CAUSE_NOT_BEST)
        return g_strdup_printf(_("%s had room for %s more on %s, which would save about %s. "
                                 "This plan is not the best one: plan again, or for longer."),
                               machine, units, day, gain);
    if (self->product->backlog_cost == 0 && offer->saving == 0)
        return g_strdup_printf(_("%s had room for %s more on %s, but the product has no lateness "
                                 "cost, so being on time saves nothing."),
                               machine, units, day);

    g_autofree char *balance = g_strdup_printf(
        _("%s had room for %s more on %s, but that would cost %s and save only %s."), machine,
        units, day, expense, saving);

    return g_strjoin(" ", balance, get_chief_expense(offer), NULL);
}

static char *describe_need(const Case *self)
{
    const LwDiagnosis *diagnosis = self->diagnosis;
    g_autofree char *missing = lw_format_number(diagnosis->missing, 0);
    g_autofree char *time = lw_format_duration(diagnosis->missing * self->unit_seconds);
    g_autofree char *room = lw_format_number(diagnosis->room, 0);

    if (diagnosis->room == 0)
        return g_strdup_printf(_("By then the product is %s behind, which is %s of machine time."),
                               missing, time);
    return g_strdup_printf(_("By then the product is %s behind, which is %s of machine time. The "
                             "time that was left would make only %s."),
                           missing, time, room);
}

static void add_obstacle(GPtrArray *lines, const Case *self, LwCause obstacle)
{
    g_autofree char *days = list_days(self, obstacle);

    if (*days != '\0')
        g_ptr_array_add(lines, describe_obstacle(self, obstacle, days));
}

static void add_obstacles(GPtrArray *lines, const Case *self)
{
    const LwDiagnosis *diagnosis = self->diagnosis;

    add_obstacle(lines, self, diagnosis->cause);
    for (LwCause other = 0; other < LW_N_CAUSES; other++)
        if (other != diagnosis->cause)
            add_obstacle(lines, self, other);
    g_ptr_array_add(lines, describe_need(self));
}

char *lw_describe_diagnosis(const LwEvaluation *evaluation, const LwExplainedOrder *late)
{
    const LwPlant *plant = evaluation->problem->plant;
    const LwProduct *product = &plant->products[late->order.product];
    Case self = {evaluation,
                 plant,
                 &late->diagnosis,
                 product,
                 &plant->molds[product->mold],
                 lw_get_fastest_unit_seconds(evaluation->problem, late->order.product)};
    LwCause cause = late->diagnosis.cause;

    if (cause == LW_CAUSE_CANNOT_MAKE)
        return describe_impossibility(&self);
    if (cause == LW_CAUSE_CHEAPER || cause == LW_CAUSE_NOT_BEST)
        return describe_offer(&self);

    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);

    add_obstacles(lines, &self);
    g_ptr_array_add(lines, NULL);
    return g_strjoinv("\n", (GStrv)lines->pdata);
}
