#include "charts/gantt/gantt.h"

#include "model/clock.h"

#include <glib/gi18n.h>
#include <math.h>

#define UNIT_TOLERANCE 1e-6
#define TWO_LINE_ROW_HEIGHT 38.0
#define MOST_ROW_HEIGHT 64.0
#define SHORT_LABEL_BYTES 10

LwTiming lw_lot_get_timing(const LwEvaluation *evaluation, const LwTimedLot *lot)
{
    const LwProblem *problem = evaluation->problem;
    const LwProduct *product = &problem->plant->products[lot->product];
    int at = lot->product * problem->days + lot->day;
    double opening =
        lot->day > 0 ? evaluation->net_stock[at - 1] : product->stock - product->backlog;
    if (opening < -UNIT_TOLERANCE)
        return LW_TIMING_LATE;
    return opening - problem->demand[at] < -UNIT_TOLERANCE ? LW_TIMING_DUE : LW_TIMING_AHEAD;
}

const char *lw_timing_get_label(LwTiming timing)
{
    switch (timing) {
    case LW_TIMING_LATE:
        return _("Fills late orders");
    case LW_TIMING_DUE:
        return _("Due that day");
    default:
        return _("Made ahead");
    }
}

static gboolean text_matches(const char *text, const char *search, const char *folded_search)
{
    if (text == NULL)
        return FALSE;
    g_autofree char *folded = g_utf8_casefold(text, -1);
    return strstr(folded, folded_search) != NULL || g_str_match_string(search, text, TRUE);
}

/* `items` are rows that begin with LW_ITEM_HEAD. */
static guint8 *match_items(const void *items, int count, gsize size, const char *search)
{
    guint8 *found = g_new0(guint8, count + 1);
    g_autofree char *folded = g_utf8_casefold(search, -1);
    for (int i = 0; i < count; i++) {
        const LwItem *item = (const void *)((const char *)items + i * size);
        found[i] = search[0] == '\0' || text_matches(item->id, search, folded) ||
                   text_matches(item->name, search, folded);
    }
    return found;
}

#define MATCH_TABLE(plant, table, search) \
    match_items((plant)->table, (plant)->n_##table, sizeof *(plant)->table, (search))

static void match_bars(LwGantt *gantt, const LwGanttOptions *options)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    g_autofree char *search = g_strstrip(g_strdup(options->search != NULL ? options->search : ""));
    g_autofree guint8 *products = MATCH_TABLE(plant, products, search);
    g_autofree guint8 *molds = MATCH_TABLE(plant, molds, search);
    g_autofree guint8 *machines = MATCH_TABLE(plant, machines, search);
    g_autofree guint8 *types = MATCH_TABLE(plant, types, search);

    for (int i = 0; i < gantt->evaluation->n_lots; i++) {
        const LwTimedLot *lot = &gantt->evaluation->lots[i];
        int type = plant->machines[lot->machine].type;
        gboolean is_named = products[lot->product] || molds[plant->products[lot->product].mold] ||
                            machines[lot->machine] || types[type];
        gantt->bars[i].matches = is_named && (options->type == LW_NONE || options->type == type) &&
                                 (!options->only_late || gantt->bars[i].timing == LW_TIMING_LATE);
    }
}

static void time_bars(LwGantt *gantt)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwSettings *settings = &evaluation->problem->plant->settings;
    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];
        const LwMachineDay *work =
            &evaluation->machine_days[lot->machine * evaluation->problem->days + lot->day];
        int shifts = CLAMP(work->shifts, 0, LW_SHIFTS);
        double busy = lw_clock_get_hours(settings, shifts, work->setup_seconds + work->run_seconds);
        double squeeze = LW_HOURS_PER_DAY / MAX(busy, LW_HOURS_PER_DAY);
        double origin = lot->day * LW_HOURS_PER_DAY;
        double run_start = lot->start_seconds + lot->setup.seconds;
        double end = run_start + lot->run_seconds;
        gantt->bars[i] = (LwGanttBar){
            .start_hours =
                origin + squeeze * lw_clock_get_hours(settings, shifts, lot->start_seconds),
            .run_start_hours = origin + squeeze * lw_clock_get_hours(settings, shifts, run_start),
            .end_hours = origin + squeeze * lw_clock_get_hours(settings, shifts, end),
            .row = LW_NONE,
            .timing = lw_lot_get_timing(evaluation, lot),
        };
    }
}

static void mark_broken(LwGantt *gantt)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwProblem *problem = evaluation->problem;
    for (int i = 0; i < evaluation->n_breaches; i++) {
        const LwBreach *breach = &evaluation->breaches[i];
        if (breach->machine != LW_NONE && breach->day >= 0 && breach->day < problem->days)
            gantt->is_broken[breach->machine * problem->days + breach->day] = TRUE;
    }
    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];
        int at = problem->plant->products[lot->product].mold * problem->days + lot->day;
        if (evaluation->copies_used[at] > problem->copies[at])
            gantt->is_broken[lot->machine * problem->days + lot->day] = TRUE;
    }
}

static int add_row(GArray *rows, LwGanttRowKind kind, int item, int copy)
{
    LwGanttRow row = {.kind = kind, .item = item, .copy = copy};
    g_array_append_val(rows, row);
    return (int)rows->len - 1;
}

static void add_machine_rows(LwGantt *gantt, const LwGanttOptions *options, GArray *rows)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwProblem *problem = evaluation->problem;
    g_autofree guint8 *has_match = g_new0(guint8, problem->plant->n_machines + 1);
    for (int i = 0; i < evaluation->n_lots; i++)
        has_match[evaluation->lots[i].machine] |= gantt->bars[i].matches;

    for (int type = 0; type < problem->plant->n_types; type++) {
        if (options->type != LW_NONE && options->type != type)
            continue;
        guint heading = rows->len;
        for (int i = 0; i < problem->type_machines[type].length; i++) {
            int machine = problem->type_machines[type].items[i];
            if (options->only_matching_rows && !has_match[machine])
                continue;
            if (rows->len == heading)
                add_row(rows, LW_GANTT_ROW_TYPE, type, 0);
            gantt->machine_rows[machine] = add_row(rows, LW_GANTT_ROW_MACHINE, machine, 0);
        }
    }
    for (int i = 0; i < evaluation->n_lots; i++)
        gantt->bars[i].row = gantt->machine_rows[evaluation->lots[i].machine];
}

/* On each day a mold's first machine takes its first row, the second its second, and so on. */
static void add_mold_rows(LwGantt *gantt, const LwGanttOptions *options, GArray *rows)
{
    typedef struct {
        int day, machine, copy, copies, first_row;
        gboolean has_match;
    } MoldUse;
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwPlant *plant = evaluation->problem->plant;
    g_autofree MoldUse *uses = g_new0(MoldUse, plant->n_molds + 1);

    for (int day = 0; day < plant->settings.days; day++) {
        for (int machine = 0; machine < plant->n_machines; machine++) {
            if (options->type != LW_NONE && options->type != plant->machines[machine].type)
                continue;
            const LwMachineDay *work =
                &evaluation->machine_days[machine * plant->settings.days + day];
            for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++) {
                MoldUse *use = &uses[plant->products[evaluation->lots[i].product].mold];
                if (use->copies == 0 || use->day != day)
                    use->copy = 0;
                else if (use->machine != machine)
                    use->copy++;
                use->day = day;
                use->machine = machine;
                use->copies = MAX(use->copies, use->copy + 1);
                use->has_match |= gantt->bars[i].matches;
                gantt->bars[i].row = use->copy;
            }
        }
    }
    for (int mold = 0; mold < plant->n_molds; mold++) {
        MoldUse *use = &uses[mold];
        use->first_row = options->only_matching_rows && !use->has_match ? LW_NONE : (int)rows->len;
        for (int copy = 0; use->first_row != LW_NONE && copy < use->copies; copy++)
            add_row(rows, LW_GANTT_ROW_MOLD, mold, copy);
    }
    for (int i = 0; i < evaluation->n_lots; i++) {
        int first_row = uses[plant->products[evaluation->lots[i].product].mold].first_row;
        LwGanttBar *bar = &gantt->bars[i];
        bar->row = bar->row == LW_NONE || first_row == LW_NONE ? LW_NONE : first_row + bar->row;
    }
}

static int compare_days(gconstpointer a, gconstpointer b, gpointer data)
{
    const LwTimedLot *lots = data;
    return lots[*(const int *)a].day - lots[*(const int *)b].day;
}

static void fill_rows(LwGantt *gantt)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    for (int i = 0; i < evaluation->n_lots; i++) {
        LwGanttBar *bar = &gantt->bars[i];
        bar->matches &= bar->row != LW_NONE;
        gantt->n_matches += bar->matches;
        gantt->n_shown += bar->row != LW_NONE;
        if (bar->row != LW_NONE)
            gantt->rows[bar->row].n_lots++;
    }
    int *next = gantt->lots_by_row;
    for (int i = 0; i < gantt->n_rows; i++) {
        gantt->rows[i].lots = next;
        next += gantt->rows[i].n_lots;
        gantt->rows[i].n_lots = 0;
    }
    for (int i = 0; i < evaluation->n_lots; i++) {
        if (gantt->bars[i].row != LW_NONE) {
            LwGanttRow *row = &gantt->rows[gantt->bars[i].row];
            row->lots[row->n_lots++] = i;
        }
    }
    /* The sort is stable, so a day's lots stay in running order. */
    for (int i = 0; gantt->row_mode == LW_GANTT_ROWS_MOLD && i < gantt->n_rows; i++)
        g_qsort_with_data(gantt->rows[i].lots, gantt->rows[i].n_lots, sizeof(int), compare_days,
                          evaluation->lots);
}

static gboolean has_long_labels(const LwPlant *plant)
{
    int count = 0;
    for (int i = 0; i < plant->n_products; i++)
        count += strlen(lw_label(&plant->products[i])) > SHORT_LABEL_BYTES;
    return 2 * count > plant->n_products;
}

void lw_gantt_set_row_height(LwGantt *gantt, double height)
{
    double top = 0;
    gantt->row_height = height;
    for (int i = 0; i < gantt->n_rows; i++) {
        LwGanttRow *row = &gantt->rows[i];
        row->top = top;
        row->height = row->kind == LW_GANTT_ROW_TYPE ? LW_GANTT_HEADING_HEIGHT : height;
        top += row->height;
    }
}

void lw_gantt_fit_rows(LwGantt *gantt, double room)
{
    int headings = 0;
    for (int i = 0; i < gantt->n_rows; i++)
        headings += gantt->rows[i].kind == LW_GANTT_ROW_TYPE;
    double share = (room - headings * LW_GANTT_HEADING_HEIGHT) / MAX(gantt->n_rows - headings, 1);
    double least = gantt->has_long_labels ? TWO_LINE_ROW_HEIGHT : LW_GANTT_ROW_HEIGHT;
    lw_gantt_set_row_height(gantt, CLAMP(floor(share), least, MOST_ROW_HEIGHT));
}

LwGantt *lw_gantt_new(const LwEvaluation *evaluation, const LwGanttOptions *options)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwGantt *gantt = g_new0(LwGantt, 1);
    gantt->evaluation = lw_evaluation_ref(evaluation);
    gantt->row_mode = options->rows;
    gantt->colors = options->colors;
    gantt->bars = g_new(LwGanttBar, evaluation->n_lots + 1);
    gantt->lots_by_row = g_new(int, evaluation->n_lots + 1);
    gantt->is_broken = g_new0(guint8, plant->n_machines * plant->settings.days + 1);
    gantt->machine_rows = g_new(int, plant->n_machines + 1);
    for (int i = 0; i < plant->n_machines; i++)
        gantt->machine_rows[i] = LW_NONE;

    time_bars(gantt);
    match_bars(gantt, options);
    mark_broken(gantt);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(LwGanttRow));
    if (options->rows == LW_GANTT_ROWS_MACHINE)
        add_machine_rows(gantt, options, rows);
    else
        add_mold_rows(gantt, options, rows);
    gantt->n_rows = (int)rows->len;
    gantt->rows = (void *)g_array_free(rows, FALSE);
    fill_rows(gantt);
    gantt->has_long_labels = has_long_labels(plant);
    lw_gantt_fit_rows(gantt, 0);
    return gantt;
}

void lw_gantt_free(LwGantt *gantt)
{
    lw_evaluation_unref(gantt->evaluation);
    g_free(gantt->bars);
    g_free(gantt->rows);
    g_free(gantt->machine_rows);
    g_free(gantt->is_broken);
    g_free(gantt->lots_by_row);
    g_free(gantt);
}

double lw_gantt_get_height(const LwGantt *gantt)
{
    if (gantt->n_rows == 0)
        return 0;
    const LwGanttRow *last = &gantt->rows[gantt->n_rows - 1];
    return last->top + last->height;
}

int lw_gantt_find_row(const LwGantt *gantt, double y)
{
    int low = 0;
    int high = gantt->n_rows;
    while (low < high) {
        int middle = (low + high) / 2;
        if (gantt->rows[middle].top + gantt->rows[middle].height <= y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int lw_gantt_find_day(const LwGantt *gantt, const LwGanttRow *row, int day)
{
    int low = 0;
    int high = row->n_lots;
    while (low < high) {
        int middle = (low + high) / 2;
        if (gantt->evaluation->lots[row->lots[middle]].day < day)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int lw_gantt_find_match(const LwGantt *gantt, int lot, int step)
{
    if (gantt->n_matches == 0)
        return LW_NONE;
    int count = gantt->n_shown;
    int at = step > 0 ? count - 1 : 0;
    for (int i = 0; i < count; i++) {
        if (gantt->lots_by_row[i] == lot)
            at = i;
    }
    do
        at = (at + step + count) % count;
    while (!gantt->bars[gantt->lots_by_row[at]].matches);
    return gantt->lots_by_row[at];
}

const LwItem *lw_gantt_get_row_item(const LwGantt *gantt, const LwGanttRow *row)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    switch (row->kind) {
    case LW_GANTT_ROW_TYPE:
        return (const LwItem *)&plant->types[row->item];
    case LW_GANTT_ROW_MACHINE:
        return (const LwItem *)&plant->machines[row->item];
    default:
        return (const LwItem *)&plant->molds[row->item];
    }
}
