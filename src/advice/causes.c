#include "advice/causes.h"

#include <glib/gi18n.h>
#include <math.h>

/* With room for this share of the missing units, lack of room is not why they are missing. */
#define AMPLE_SHARE 0.5
/* A mold that fills this share of its machines' time has none to give. */
#define SATURATED_SHARE 0.9

static const struct {
    const char *name;
    const char *label;
} causes[LW_N_CAUSES] = {
    {"cannot-make", N_("Cannot be made")},   {"mold-busy", N_("Mold in use")},
    {"mold-away", N_("Mold away")},          {"machines-full", N_("Machines full")},
    {"no-operator", N_("No operator free")}, {"calendar", N_("Too few shifts")},
    {"locks", N_("Locked or frozen")},       {"cheaper", N_("Cheaper to be late")},
    {"not-best", N_("Not the best plan")},
};

const char *lw_cause_get_name(LwCause cause)
{
    return causes[cause].name;
}

const char *lw_cause_get_label(LwCause cause)
{
    return _(causes[cause].label);
}

double lw_get_fastest_unit_seconds(const LwProblem *problem, int product)
{
    const LwList *types = &problem->mold_types[problem->plant->products[product].mold];
    double fastest = INFINITY;

    for (int i = 0; i < types->length; i++)
        if (problem->type_machines[types->items[i]].length > 0)
            fastest = MIN(fastest, lw_problem_get_unit_seconds(problem, product, types->items[i]));
    return fastest;
}

static gboolean can_be_made(const LwProblem *problem, int product)
{
    int mold = problem->plant->products[product].mold;
    double longest_day = MAX(lw_problem_get_capacity(problem, LW_SHIFTS, FALSE),
                             lw_problem_get_capacity(problem, LW_SHIFTS - 1, TRUE));

    return problem->plant->molds[mold].copies > 0 &&
           lw_get_fastest_unit_seconds(problem, product) <= longest_day;
}

/* What the machines that fit could do on one day. */
typedef struct {
    int limits[LW_N_LIMITS]; /* of the machines that could have the mold */
    double units;
    double units_with_operators;
    LwOffer offer;
    int open_without_mold;     /* machines that work or could, and cannot have the mold */
    double units_without_mold; /* the most that one of them had room for */
    double host_seconds;       /* of the machines that have the mold */
    double mold_seconds;       /* of those, spent on it */
} Survey;

static void count_host(Survey *survey, const LwEvaluation *evaluation, int mold, int machine,
                       int day)
{
    const LwProblem *problem = evaluation->problem;
    const LwMachineDay *work = &evaluation->machine_days[machine * problem->days + day];

    survey->host_seconds += work->staffed_seconds;
    for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++)
        if (problem->plant->products[evaluation->lots[i].product].mold == mold)
            survey->mold_seconds +=
                evaluation->lots[i].setup.seconds + evaluation->lots[i].run_seconds;
}

static Survey survey_day(const LwEvaluation *evaluation, const LwRoomFinder *finder,
                         const LwNeed *need, int day)
{
    const LwProblem *problem = evaluation->problem;
    int mold = problem->plant->products[need->product].mold;
    int at = mold * problem->days + day;
    gboolean has_free_copy = evaluation->copies_used[at] < problem->copies[at];
    Survey survey = {0};

    for (int t = 0; t < problem->mold_types[mold].length; t++) {
        const LwList *machines = &problem->type_machines[problem->mold_types[mold].items[t]];

        for (int i = 0; i < machines->length; i++) {
            int machine = machines->items[i];
            LwRoom room = lw_room_finder_look(finder, need, machine, day);

            if (room.hosts_mold)
                count_host(&survey, evaluation, mold, machine, day);
            if (!room.hosts_mold && !has_free_copy) {
                survey.open_without_mold += lw_problem_get_most_seconds(problem, machine, day) > 0;
                survey.units_without_mold = MAX(survey.units_without_mold, room.units);
                continue;
            }
            survey.limits[room.limit]++;
            survey.units = MAX(survey.units, room.units);
            survey.units_with_operators += room.units_with_operators;
            if (lw_offer_beats(&room.offer, &survey.offer))
                survey.offer = room.offer;
        }
    }
    return survey;
}

/* A limit whose lifting would give the order its day's share settles it; else most machines do. */
static LwCause name_obstacle(const Survey *survey, const LwNeed *need)
{
    const int *limits = survey->limits;
    gboolean is_saturated = survey->mold_seconds >= SATURATED_SHARE * survey->host_seconds;

    if (survey->units >= need->least)
        return LW_CAUSE_CHEAPER;
    if (survey->units_with_operators >= survey->units + need->least ||
        limits[LW_LIMIT_OPERATORS] >
            limits[LW_LIMIT_TIME] + limits[LW_LIMIT_CALENDAR] + limits[LW_LIMIT_LOCKS])
        return LW_CAUSE_NO_OPERATOR;
    if (limits[LW_LIMIT_LOCKS] > 0 &&
        limits[LW_LIMIT_LOCKS] >= limits[LW_LIMIT_TIME] + limits[LW_LIMIT_CALENDAR])
        return LW_CAUSE_LOCKS;
    if (survey->units_without_mold >= need->least)
        return LW_CAUSE_MOLD_BUSY;
    if (limits[LW_LIMIT_CALENDAR] > 0 && limits[LW_LIMIT_CALENDAR] >= limits[LW_LIMIT_TIME])
        return LW_CAUSE_CALENDAR;
    if (survey->open_without_mold > 0 && is_saturated)
        return LW_CAUSE_MOLD_BUSY;
    return LW_CAUSE_MACHINES_FULL;
}

/* The obstacle of most days; of equals, the one nearest to the due day. */
static LwCause find_main_obstacle(const LwDiagnosis *diagnosis)
{
    int days[LW_N_CAUSES] = {0};
    LwCause chief = diagnosis->obstacles[0];

    for (int i = 0; i < diagnosis->n_days; i++)
        if (++days[diagnosis->obstacles[i]] >= days[chief])
            chief = diagnosis->obstacles[i];
    return chief;
}

LwDiagnosis lw_diagnose(const LwEvaluation *evaluation, const LwRoomFinder *finder, int product,
                        int due_day)
{
    const LwProblem *problem = evaluation->problem;
    int mold = problem->plant->products[product].mold;
    LwDiagnosis diagnosis = {
        .cause = LW_CAUSE_CANNOT_MAKE,
        .missing = ceil(-evaluation->net_stock[product * problem->days + due_day]),
    };

    if (!can_be_made(problem, product))
        return diagnosis;
    diagnosis.n_days = MIN(due_day + 1, LW_LOOK_BACK_DAYS);
    diagnosis.first_day = due_day + 1 - diagnosis.n_days;

    /* A day's room counts if that much on every day would be ample, or if it is much of a shift. */
    double shift_units =
        problem->plant->settings.shift_seconds / lw_get_fastest_unit_seconds(problem, product);
    double least = ceil(AMPLE_SHARE * MIN(diagnosis.missing / diagnosis.n_days, shift_units));
    LwNeed need = {product, due_day, diagnosis.missing, least};

    for (int i = 0; i < diagnosis.n_days; i++) {
        int day = diagnosis.first_day + i;

        if (problem->copies[mold * problem->days + day] <= 0) {
            diagnosis.obstacles[i] = LW_CAUSE_MOLD_AWAY;
            continue;
        }
        Survey survey = survey_day(evaluation, finder, &need, day);

        diagnosis.obstacles[i] = name_obstacle(&survey, &need);
        diagnosis.room = MIN(diagnosis.room + survey.units, diagnosis.missing);
        if (lw_offer_beats(&survey.offer, &diagnosis.offer))
            diagnosis.offer = survey.offer;
    }
    diagnosis.cause = diagnosis.room >= AMPLE_SHARE * diagnosis.missing
                          ? LW_CAUSE_CHEAPER
                          : find_main_obstacle(&diagnosis);
    if (diagnosis.cause == LW_CAUSE_CHEAPER && lw_offer_pays(&diagnosis.offer))
        diagnosis.cause = LW_CAUSE_NOT_BEST;
    return diagnosis;
}
