/* Work that is due against the time there is for it. Both sides err in the plant's favour. */
#include "analysis/checks/checker.h"

#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

/* A machine-day is one of these: 0 to 3 shifts, without or with overtime. */
#define N_OPENINGS (2 * (LW_SHIFTS + 1))

/* Sums of many products round; an excess below this share of the time is not reported. */
#define SLACK 1e-9

/* The machines of one type that have one opening on one day. */
typedef struct {
    double seconds; /* of each */
    int machines;
} Offer;

typedef struct {
    LwChecker *checker;
    int days;
    Offer *offers;     /* [(type * days + day) * N_OPENINGS + opening] */
    double *type_due;  /* [type * days + day]: work that no other type can take */
    double *plant_due; /* [day] */
} Loads;

/* The first day by whose end more is due than can be done. */
typedef struct {
    int day;
    char *needed_hours;
    char *available_hours;
    char *date;
} Overload;

static void clear_overload(Overload *overload)
{
    g_free(overload->needed_hours);
    g_free(overload->available_hours);
    g_free(overload->date);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Overload, clear_overload)

/* Both arrays hold seconds for each day. */
static gboolean find_overload(const Loads *loads, const double *due, const double *available,
                              Overload *overload)
{
    double due_so_far = 0;
    double available_so_far = 0;
    for (int day = 0; day < loads->days; day++) {
        due_so_far += due[day];
        available_so_far += available[day] + LW_TOLERANCE_SECONDS;
        if (due_so_far <= available_so_far * (1 + SLACK))
            continue;

        /* Rounded up, so that the two figures never read the same. */
        double needed = ceil(due_so_far / LW_SECONDS_PER_HOUR * 10) / 10;
        double hours = floor(available_so_far / LW_SECONDS_PER_HOUR * 10) / 10;
        *overload = (Overload){day, lw_format_number(needed, 1), lw_format_number(hours, 1),
                               lw_format_day(loads->checker->plant, day)};
        return TRUE;
    }
    return FALSE;
}

static Offer *get_offers(const Loads *loads, int type, int day)
{
    return &loads->offers[((gsize)type * loads->days + day) * N_OPENINGS];
}

static void count_offers(Loads *loads)
{
    const LwProblem *problem = loads->checker->problem;
    for (int m = 0; m < problem->plant->n_machines; m++) {
        for (int day = 0; day < loads->days; day++) {
            LwOpening opening = problem->openings[m * loads->days + day];
            Offer *offers = get_offers(loads, problem->plant->machines[m].type, day);
            Offer *offer = &offers[2 * opening.shifts + (opening.overtime ? 1 : 0)];
            offer->seconds = lw_problem_get_most_seconds(problem, m, day);
            offer->machines++;
        }
    }
}

/* Adds the seconds of work that fall due on each day, after opening stock. Returns their sum. */
static double add_product_work(const Loads *loads, int p, double *due)
{
    const LwChecker *checker = loads->checker;
    if (checker->needed[p] == 0 || !isfinite(checker->unit_seconds[p]))
        return 0;

    double owed = checker->plant->products[p].backlog - checker->plant->products[p].stock;
    for (int day = 0; day < loads->days; day++) {
        owed += checker->problem->demand[p * loads->days + day];
        due[day] += fmax(owed, 0) * checker->unit_seconds[p];
        owed = fmin(owed, 0);
    }
    return checker->needed[p] * checker->unit_seconds[p];
}

static int compare_offers(gconstpointer a, gconstpointer b)
{
    double first = ((const Offer *)a)->seconds;
    double second = ((const Offer *)b)->seconds;
    return (first < second) - (first > second);
}

/* What the copies of a product's mold can do on a day, in seconds of its fastest machine. */
static double get_mold_seconds(const Loads *loads, int product, int day, GArray *scratch)
{
    const LwProblem *problem = loads->checker->problem;
    int mold = problem->plant->products[product].mold;
    const LwList *types = &problem->mold_types[mold];

    g_array_set_size(scratch, 0);
    for (int i = 0; i < types->length; i++) {
        double pace = loads->checker->unit_seconds[product] /
                      lw_problem_get_unit_seconds(problem, product, types->items[i]);
        const Offer *offers = get_offers(loads, types->items[i], day);
        for (int opening = 0; opening < N_OPENINGS; opening++) {
            Offer offer = {offers[opening].seconds * pace, offers[opening].machines};
            if (offer.machines > 0)
                g_array_append_val(scratch, offer);
        }
    }
    g_array_sort(scratch, compare_offers);

    double seconds = 0;
    int copies = problem->copies[mold * loads->days + day];
    for (guint i = 0; i < scratch->len && copies > 0; i++) {
        const Offer *offer = &g_array_index(scratch, Offer, i);
        seconds += MIN(copies, offer->machines) * offer->seconds;
        copies -= offer->machines;
    }
    return seconds;
}

/* The product of the mold that has the most work ordered for the day. */
static int find_heaviest_order(const Loads *loads, const LwList *products, int day, int fallback)
{
    const LwChecker *checker = loads->checker;
    int heaviest = fallback;
    double most = 0;
    for (int i = 0; i < products->length; i++) {
        int p = products->items[i];
        if (checker->needed[p] == 0 || !isfinite(checker->unit_seconds[p]))
            continue;
        double work = checker->problem->demand[p * loads->days + day] * checker->unit_seconds[p];
        if (work > most) {
            most = work;
            heaviest = p;
        }
    }
    return heaviest;
}

/* The one type with machines that the mold fits, or LW_NONE. */
static int find_only_type(const LwProblem *problem, int mold)
{
    int only = LW_NONE;
    const LwList *types = &problem->mold_types[mold];
    for (int i = 0; i < types->length; i++) {
        if (problem->type_machines[types->items[i]].length == 0)
            continue;
        if (only != LW_NONE)
            return LW_NONE;
        only = types->items[i];
    }
    return only;
}

static void check_mold_load(Loads *loads, int mold, GArray *scratch)
{
    LwChecker *checker = loads->checker;
    const LwList *products = &checker->problem->mold_products[mold];
    g_autofree double *due = g_new0(double, loads->days);
    int busy_product = LW_NONE;
    double work_left = 0;
    for (int i = 0; i < products->length; i++) {
        double work = add_product_work(loads, products->items[i], due);
        if (work > 0)
            busy_product = products->items[i];
        work_left += work;
    }
    if (busy_product == LW_NONE)
        return;

    int only_type = find_only_type(checker->problem, mold);
    g_autofree double *available = g_new0(double, loads->days);
    for (int day = 0; day < loads->days; day++) {
        if (work_left > 0)
            available[day] = get_mold_seconds(loads, busy_product, day, scratch);
        work_left -= available[day];
        loads->plant_due[day] += due[day];
        if (only_type != LW_NONE)
            loads->type_due[only_type * loads->days + day] += due[day];
    }

    g_auto(Overload) overload = {0};
    if (!find_overload(loads, due, available, &overload))
        return;
    int product = find_heaviest_order(loads, products, overload.day, busy_product);
    LwFinding *finding = lw_checker_add(
        checker, LW_CHECK_MOLD_OVERLOAD, LW_SEVERITY_LATE,
        lw_checker_place(LW_TABLE_PRODUCTS, product, NULL),
        _("Move orders to a later day, open more shifts, or add a copy of the mold."),
        /* Translators: a mold, a date, and two numbers of hours. */
        _("Mold “%s” cannot make its orders in time: by %s they need %s h, and it can run %s h."),
        checker->plant->molds[mold].id, overload.date, overload.needed_hours,
        overload.available_hours);
    finding->day = overload.day;
}

/* Adds the type's time to `plant_available`. Returns whether it is overloaded. */
static gboolean check_type_load(Loads *loads, int type, double *plant_available)
{
    g_autofree double *available = g_new0(double, loads->days);
    for (int day = 0; day < loads->days; day++) {
        const Offer *offers = get_offers(loads, type, day);
        for (int opening = 0; opening < N_OPENINGS; opening++)
            available[day] += offers[opening].machines * offers[opening].seconds;
        plant_available[day] += available[day];
    }

    g_auto(Overload) overload = {0};
    if (!find_overload(loads, &loads->type_due[type * loads->days], available, &overload))
        return FALSE;
    lw_checker_add(loads->checker, LW_CHECK_TYPE_OVERLOAD, LW_SEVERITY_LATE,
                   lw_checker_place(LW_TABLE_TYPES, type, "id"),
                   _("Let some of its molds fit other types, open more shifts, or add a machine."),
                   /* Translators: a machine type, a date, and two numbers of hours. */
                   _("Type “%s” is loaded past its capacity: by %s its orders need %s h, and its "
                     "machines have %s h."),
                   loads->checker->plant->types[type].id, overload.date, overload.needed_hours,
                   overload.available_hours);
    return TRUE;
}

static void check_plant_load(Loads *loads, const double *available)
{
    g_auto(Overload) overload = {0};
    if (find_overload(loads, loads->plant_due, available, &overload))
        lw_checker_add(loads->checker, LW_CHECK_PLANT_OVERLOAD, LW_SEVERITY_LATE,
                       lw_checker_place(LW_TABLE_MACHINES, 0, "id"),
                       _("Move orders to a later day, open more shifts, or add a machine."),
                       /* Translators: a date and two numbers of hours. */
                       _("The plant is loaded past its capacity: by %s the orders need %s h, and "
                         "all machines together have %s h."),
                       overload.date, overload.needed_hours, overload.available_hours);
}

static void check_crew_load(Loads *loads)
{
    const LwSettings *settings = &loads->checker->plant->settings;
    if (settings->operators >= LW_SHIFTS * loads->checker->plant->n_machines)
        return;

    g_autofree double *available = g_new0(double, loads->days);
    int overtimes_left = settings->overtime_limit;
    for (int day = 0; day < loads->days; day++) {
        if (!loads->checker->problem->is_paid[day])
            continue;
        int overtimes = MIN(overtimes_left, settings->operators);
        overtimes_left -= overtimes;
        available[day] =
            settings->operators * settings->shift_seconds + overtimes * settings->overtime_seconds;
    }

    g_auto(Overload) overload = {0};
    if (find_overload(loads, loads->plant_due, available, &overload))
        lw_checker_add(loads->checker, LW_CHECK_CREW_OVERLOAD, LW_SEVERITY_LATE,
                       lw_checker_place(LW_TABLE_SETTINGS, 0, "operators"),
                       _("Add operators, allow more overtime, or move orders to a later day."),
                       /* Translators: a date and two numbers of hours. */
                       _("There are too few operators: by %s the orders need %s h, and the "
                         "operators can work %s h."),
                       overload.date, overload.needed_hours, overload.available_hours);
}

void lw_check_loads(LwChecker *checker)
{
    const LwPlant *plant = checker->plant;
    int days = checker->problem->days;
    g_autofree Offer *offers = g_new0(Offer, (gsize)plant->n_types * days * N_OPENINGS);
    g_autofree double *type_due = g_new0(double, (gsize)plant->n_types *days);
    g_autofree double *plant_due = g_new0(double, days);
    g_autofree double *plant_available = g_new0(double, days);
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(Offer));
    Loads loads = {checker, days, offers, type_due, plant_due};

    count_offers(&loads);
    for (int mold = 0; mold < plant->n_molds; mold++)
        check_mold_load(&loads, mold, scratch);

    gboolean some_type_overloaded = FALSE;
    for (int type = 0; type < plant->n_types; type++)
        some_type_overloaded |= check_type_load(&loads, type, plant_available);
    if (!some_type_overloaded)
        check_plant_load(&loads, plant_available);
    check_crew_load(&loads);
}
