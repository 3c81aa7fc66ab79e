#include "advice/moves.h"

#include "model/format.h"
#include "model/tables.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

/* A lot by what identifies it in any plant. */
typedef struct {
    const LwTimedLot *lot;
    const char *product;
    const char *machine;
    int date;
    gboolean paired;
} Entry;

/* The lots of one product in one plan, by date. */
typedef struct {
    Entry *entries;
    int length;
} Run;

static int compare_places(const Entry *a, const Entry *b)
{
    return a->date != b->date ? a->date - b->date : strcmp(a->machine, b->machine);
}

static int compare_entries(const void *a, const void *b)
{
    int order = strcmp(((const Entry *)a)->product, ((const Entry *)b)->product);

    return order != 0 ? order : compare_places(a, b);
}

static Entry *dup_entries(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    Entry *entries = g_new0(Entry, evaluation->n_lots + 1);

    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];

        entries[i] = (Entry){lot, plant->products[lot->product].id,
                             plant->machines[lot->machine].id, plant->settings.start + lot->day};
    }
    qsort(entries, evaluation->n_lots, sizeof(Entry), compare_entries);
    return entries;
}

/* Takes the product's lots from the front of a list that ends with an empty entry. */
static Run take_run(Entry **rest, const char *product)
{
    Run run = {*rest, 0};

    while (g_strcmp0(run.entries[run.length].product, product) == 0)
        run.length++;
    *rest += run.length;
    return run;
}

static void add_move(GArray *moves, LwMoveKind kind, const Entry *before, const Entry *after)
{
    LwLotMove move = {kind, before != NULL ? before->lot : NULL, after != NULL ? after->lot : NULL};

    g_array_append_val(moves, move);
}

static void pair_in_place(GArray *moves, Run before, Run after)
{
    for (int i = 0, j = 0; i < before.length && j < after.length;) {
        Entry *old = &before.entries[i];
        Entry *fresh = &after.entries[j];
        int order = compare_places(old, fresh);

        if (order == 0) {
            old->paired = fresh->paired = TRUE;
            if (old->lot->quantity != fresh->lot->quantity)
                add_move(moves, LW_MOVE_RESIZED, old, fresh);
        }
        i += order <= 0;
        j += order >= 0;
    }
}

static Entry *find_nearest_unpaired(Run run, int date)
{
    Entry *nearest = NULL;

    for (int i = 0; i < run.length; i++) {
        Entry *entry = &run.entries[i];

        if (!entry->paired &&
            (nearest == NULL || abs(entry->date - date) < abs(nearest->date - date)))
            nearest = entry;
    }
    return nearest;
}

static void pair_the_rest(GArray *moves, Run before, Run after)
{
    for (int i = 0; i < before.length; i++) {
        if (before.entries[i].paired)
            continue;
        Entry *fresh = find_nearest_unpaired(after, before.entries[i].date);

        if (fresh != NULL)
            fresh->paired = TRUE;
        add_move(moves, fresh != NULL ? LW_MOVE_MOVED : LW_MOVE_DROPPED, &before.entries[i], fresh);
    }
    for (int j = 0; j < after.length; j++)
        if (!after.entries[j].paired)
            add_move(moves, LW_MOVE_ADDED, NULL, &after.entries[j]);
}

static int compare_kinds(const void *a, const void *b)
{
    return (int)((const LwLotMove *)a)->kind - (int)((const LwLotMove *)b)->kind;
}

GArray *lw_list_moves(const LwEvaluation *before, const LwEvaluation *after)
{
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(LwLotMove));
    g_autofree Entry *old_entries = dup_entries(before);
    g_autofree Entry *new_entries = dup_entries(after);
    Entry *old = old_entries;
    Entry *fresh = new_entries;

    while (old->product != NULL || fresh->product != NULL) {
        gboolean old_is_first = fresh->product == NULL ||
                                (old->product != NULL && strcmp(old->product, fresh->product) < 0);
        const char *product = old_is_first ? old->product : fresh->product;
        Run old_run = take_run(&old, product);
        Run new_run = take_run(&fresh, product);

        pair_in_place(moves, old_run, new_run);
        pair_the_rest(moves, old_run, new_run);
    }
    g_array_sort(moves, compare_kinds);
    return moves;
}

const char *lw_move_kind_get_name(LwMoveKind kind)
{
    static const char *const names[LW_N_MOVE_KINDS] = {"moved", "resized", "added", "dropped"};

    return names[kind];
}

const char *lw_move_kind_get_label(LwMoveKind kind)
{
    static const char *const labels[LW_N_MOVE_KINDS] = {
        NC_("lot", "Moved"),
        NC_("lot", "Resized"),
        NC_("lot", "Added"),
        NC_("lot", "Dropped"),
    };

    return g_dpgettext2(NULL, "lot", labels[kind]);
}

const char *lw_lot_move_get_product(const LwLotMove *move, const LwEvaluation *before,
                                    const LwEvaluation *after)
{
    if (move->after != NULL)
        return lw_label(&after->problem->plant->products[move->after->product]);
    return lw_label(&before->problem->plant->products[move->before->product]);
}

char *lw_describe_lot(const LwEvaluation *evaluation, const LwTimedLot *lot)
{
    const LwPlant *plant = evaluation->problem->plant;

    if (lot == NULL)
        return g_strdup("–");

    g_autofree char *quantity = lw_format_number(lot->quantity, 0);
    g_autofree char *day = lw_format_day(plant, lot->day);

    /* Translators: a quantity, a machine and a day. */
    return g_strdup_printf(_("%s on %s, %s"), quantity, lw_label(&plant->machines[lot->machine]),
                           day);
}
