#include "solver/bounds/setups.h"

#include <math.h>

typedef struct {
    LwOutlay out;
    LwOutlay listed_in; /* the least over the tables' entries */
    LwOutlay minor;
    int n_listed_molds; /* the other molds with an entry to this one */
} MoldFloors;

struct LwSetupFloors {
    const LwRemainder *remainder;
    MoldFloors *molds;
    gboolean has_empty_machine;
};

typedef void (*EntryFunc)(LwSetupFloors *floors, int from_mold, int to_mold, LwOutlay outlay);

static LwOutlay price(const LwPlant *plant, double seconds, double fixed_cost)
{
    double rate = plant->settings.setup_cost_per_hour / LW_SECONDS_PER_HOUR;

    return (LwOutlay){seconds, seconds * rate + fixed_cost};
}

static LwOutlay least(LwOutlay a, LwOutlay b)
{
    return (LwOutlay){fmin(a.seconds, b.seconds), fmin(a.cost, b.cost)};
}

static LwOutlay less(LwOutlay a, LwOutlay b)
{
    return (LwOutlay){fmax(a.seconds - b.seconds, 0), fmax(a.cost - b.cost, 0)};
}

static void for_each_entry(LwSetupFloors *floors, EntryFunc func)
{
    const LwPlant *plant = floors->remainder->plant;

    for (int i = 0; i < plant->n_mold_changeovers; i++) {
        const LwChangeover *entry = &plant->mold_changeovers[i];

        if (entry->from != entry->to)
            func(floors, entry->from, entry->to, price(plant, entry->seconds, entry->cost));
    }
    for (int i = 0; i < plant->n_product_changeovers; i++) {
        const LwChangeover *entry = &plant->product_changeovers[i];

        if (entry->from != entry->to)
            func(floors, plant->products[entry->from].mold, plant->products[entry->to].mold,
                 price(plant, entry->seconds, entry->cost));
    }
}

static void lower_out(LwSetupFloors *floors, int from_mold, int to_mold, LwOutlay outlay)
{
    MoldFloors *from = &floors->molds[from_mold];

    if (from_mold == to_mold)
        from->minor = least(from->minor, outlay);
    else
        from->out = least(from->out, outlay);
}

static void lower_in(LwSetupFloors *floors, int from_mold, int to_mold, LwOutlay outlay)
{
    MoldFloors *to = &floors->molds[to_mold];

    if (from_mold != to_mold)
        to->listed_in = least(to->listed_in, less(outlay, floors->molds[from_mold].out));
}

LwSetupFloors *lw_setup_floors_new(const LwRemainder *remainder)
{
    const LwPlant *plant = remainder->plant;
    LwSetupFloors *floors = g_new0(LwSetupFloors, 1);

    floors->remainder = remainder;
    floors->molds = g_new0(MoldFloors, plant->n_molds);
    for (int m = 0; m < plant->n_molds; m++) {
        floors->molds[m].out = price(plant, plant->molds[m].unload_seconds, 0);
        floors->molds[m].minor = price(plant, plant->molds[m].version_seconds, 0);
        floors->molds[m].listed_in = (LwOutlay){INFINITY, INFINITY};
    }
    for_each_entry(floors, lower_out);
    for_each_entry(floors, lower_in);
    for (int i = 0; i < plant->n_mold_changeovers; i++) {
        const LwChangeover *entry = &plant->mold_changeovers[i];

        if (entry->from != entry->to &&
            lw_problem_find_mold_changeover(remainder->problem, entry->from, entry->to) == entry)
            floors->molds[entry->to].n_listed_molds++;
    }
    for (int i = 0; i < plant->n_machines && lw_remainder_is_carried(remainder); i++)
        floors->has_empty_machine |= remainder->mounted[i] == LW_NONE;
    return floors;
}

void lw_setup_floors_free(LwSetupFloors *floors)
{
    if (floors == NULL)
        return;
    g_free(floors->molds);
    g_free(floors);
}

LwOutlay lw_setup_floors_get_out(const LwSetupFloors *floors, int mold)
{
    return floors->molds[mold].out;
}

LwOutlay lw_setup_floors_get_in(const LwSetupFloors *floors, int mold, int type)
{
    const LwPlant *plant = floors->remainder->plant;
    const MoldFloors *own = &floors->molds[mold];
    LwOutlay unlisted =
        price(plant, plant->types[type].setup_seconds + plant->molds[mold].load_seconds,
              plant->molds[mold].load_cost);

    if (own->n_listed_molds > 0 && own->n_listed_molds == plant->n_molds - 1 &&
        !floors->has_empty_machine)
        return own->listed_in;
    return least(own->listed_in, unlisted);
}

LwOutlay lw_setup_floors_get_minor(const LwSetupFloors *floors, int mold)
{
    return floors->molds[mold].minor;
}

LwOutlay lw_setup_floors_find_excess(const LwSetupFloors *floors, int from, int to, int type)
{
    const LwProblem *problem = floors->remainder->problem;
    LwList old_products = problem->mold_products[from];
    LwList new_products = problem->mold_products[to];
    LwOutlay change = {INFINITY, INFINITY};

    for (int i = 0; i < old_products.length; i++) {
        for (int k = 0; k < new_products.length; k++) {
            LwSetup setup =
                lw_problem_get_setup(problem, old_products.items[i], new_products.items[k], type);

            change = least(change, (LwOutlay){setup.seconds, setup.cost});
        }
    }
    return less(less(change, floors->molds[from].out), lw_setup_floors_get_in(floors, to, type));
}
