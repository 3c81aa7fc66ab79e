#include "solver/formulations/hierarchical.h"

#include "model/project.h"
#include "solver/formulations/assignment.h"
#include "solver/formulations/size.h"
#include "solver/formulations/stage.h"
#include "solver/search/search.h"

#include <glib/gi18n.h>

#define ASSIGNMENT_SHARE 0.1 /* of the time */
#define ALLOCATION_SHARE 0.7 /* of a part's time; the pruned model has the rest */

typedef struct Hierarchy Hierarchy;

/* One machine type with its molds, as a plant of its own. */
typedef struct {
    Hierarchy *hierarchy;
    LwProblem *problem;
    LwEvaluation *best;
    LwPlan *allocation;  /* the first stage's solution, or NULL */
    LwPlan *mended;      /* that solution as a valid plan */
    LwPlan *share;       /* `best` in the terms of the whole plant; guarded */
    LwTypeDetails facts; /* the worker's own copy */
    guint index;         /* in the details */
} Part;

struct Hierarchy {
    LwBoard *board;
    GPtrArray *parts; /* of Part, the smallest first */
    int threads;

    GMutex mutex; /* guards what follows */
    LwMethodDetails *details;
    guint next_part;
    double waiting_weight;
};

static void part_free(gpointer data)
{
    Part *part = data;
    lw_problem_unref(part->problem);
    g_clear_pointer(&part->best, lw_evaluation_unref);
    g_clear_pointer(&part->allocation, lw_plan_free);
    g_clear_pointer(&part->mended, lw_plan_free);
    g_clear_pointer(&part->share, lw_plan_free);
    g_free(part);
}

static double get_weight(const Part *part)
{
    return sqrt((double)part->facts.machines * part->facts.molds);
}

static int compare_weights(gconstpointer a, gconstpointer b)
{
    double difference = get_weight(*(Part *const *)a) - get_weight(*(Part *const *)b);
    return (difference > 0) - (difference < 0);
}

static LwProblem *dup_type_problem(const LwProblem *whole, const LwAssignment *assignment, int type)
{
    const LwPlant *plant = whole->plant;
    g_autoptr(LwProject) project = lw_project_new(lw_plant_copy(plant));
    LwScenario *scenario = lw_project_get_scenario(project, 0);
    g_autofree gboolean *other_molds = g_new(gboolean, plant->n_molds);
    g_autofree gboolean *other_types = g_new(gboolean, plant->n_types);

    for (int mold = 0; mold < plant->n_molds; mold++)
        other_molds[mold] = assignment->mold_types[mold] != type;
    for (int other = 0; other < plant->n_types; other++)
        other_types[other] = other != type;
    lw_scenario_remove_rows(scenario, LW_TABLE_MOLDS, other_molds);
    lw_scenario_remove_rows(scenario, LW_TABLE_TYPES, other_types);
    scenario->plant->settings.operators = assignment->operators[type];
    scenario->plant->settings.overtime_limit = assignment->overtime_limits[type];
    /* What is left of a valid plant is valid. */
    return lw_problem_new(scenario->plant, NULL);
}

static void publish_details(Part *part, const LwModel *model)
{
    Hierarchy *hierarchy = part->hierarchy;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&hierarchy->mutex);

    if (model != NULL)
        lw_model_size_add(&hierarchy->details->size, lw_model_get_mip(model));
    g_array_index(hierarchy->details->types, LwTypeDetails, part->index) = part->facts;
    lw_board_set_details(hierarchy->board, lw_method_details_copy(hierarchy->details));
}

/* The parts share no machine, mold, operator or overtime, so valid parts make a valid whole. */
static void offer_merged_plan(Hierarchy *hierarchy)
{
    g_autoptr(LwPlan) merged = lw_plan_new(NULL);

    g_mutex_lock(&hierarchy->mutex);
    for (guint i = 0; i < hierarchy->parts->len; i++) {
        const LwPlan *share = ((const Part *)hierarchy->parts->pdata[i])->share;
        for (int k = 0; share != NULL && k < share->n_work; k++) {
            const LwWork *from = &share->work[k];
            LwWork *to =
                lw_plan_add_work(merged, from->machine, from->day, from->shifts, from->overtime);
            for (int lot = 0; lot < from->n_lots; lot++)
                lw_work_add_lot(to, from->lots[lot].product, from->lots[lot].quantity);
        }
    }
    g_mutex_unlock(&hierarchy->mutex);
    lw_board_offer_plan(hierarchy->board, merged);
}

static gboolean keep_if_better(Part *part, const LwEvaluation *evaluation)
{
    if (part->best != NULL && evaluation->cost >= part->best->cost)
        return FALSE;

    const LwProblem *whole = lw_board_get_problem(part->hierarchy->board);
    LwPlan *share = lw_plan_transfer(evaluation->plan, part->problem->plant, whole->plant);
    g_clear_pointer(&part->best, lw_evaluation_unref);
    part->best = lw_evaluation_ref(evaluation);
    part->facts.cost = evaluation->cost;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&part->hierarchy->mutex);
    g_clear_pointer(&part->share, lw_plan_free);
    part->share = share;
    return TRUE;
}

static void on_plan(const LwPlan *draft, const LwEvaluation *mended, gpointer user_data)
{
    Part *part = user_data;
    if (keep_if_better(part, mended)) {
        offer_merged_plan(part->hierarchy);
        publish_details(part, NULL);
    }
}

static void on_allocation(const LwPlan *draft, const LwEvaluation *mended, gpointer user_data)
{
    Part *part = user_data;
    g_clear_pointer(&part->allocation, lw_plan_free);
    g_clear_pointer(&part->mended, lw_plan_free);
    part->allocation = lw_plan_copy(draft);
    part->mended = lw_plan_copy(mended->plan);
    on_plan(draft, mended, part);
}

static void on_stage_bound(double bound, gpointer user_data)
{
    Part *part = user_data;
    part->facts.stage_bound = bound;
}

static void solve_stage(Part *part, const LwModelOptions *options, LwStage *stage)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LwModel) model = lw_model_new(part->problem, options, &error);
    if (model == NULL) {
        if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            lw_board_add_note(stage->board,
                              _("The model %s of the machine type “%s” would not fit in memory, "
                                "so that stage was left out. The method auto needs far less."),
                              lw_method_get_name(options->method),
                              lw_label(&part->problem->plant->types[0]));
        return;
    }
    publish_details(part, model);
    lw_stage_solve(stage, part->problem, model);
}

/* The first stage decides which molds each machine has on each day. */
static void allocate_molds(Part *part, double seconds)
{
    LwBoard *board = part->hierarchy->board;
    g_autoptr(LwEvaluation) start = lw_evaluation_ref(part->best);
    LwModelOptions options = lw_stage_get_model_options(board, LW_METHOD_CLSI_B);
    LwStage stage = {board,         seconds, options.as_printed ? NULL : start->plan,
                     on_allocation, NULL,    part};

    stage.rough = TRUE;
    solve_stage(part, &options, &stage);
}

/* The second keeps the arcs between the products of those molds, and finds sequences and lots. */
static void sequence_products(Part *part, double seconds)
{
    LwBoard *board = part->hierarchy->board;
    LwModelOptions options = lw_stage_get_model_options(board, LW_METHOD_CLSD_A_MS);
    LwStage stage = {board, seconds, part->mended, on_plan, on_stage_bound, part};
    if (part->allocation == NULL)
        return;

    options.allocation = part->allocation;
    part->facts.arcs_after = 0;
    for (int i = 0; i < options.allocation->n_work; i++) {
        gint64 products = lw_work_count_versions(part->problem, &options.allocation->work[i]);
        part->facts.arcs_after += products * products;
    }
    solve_stage(part, &options, &stage);
}

/* The next part, or NULL, with its share of the time. What a part leaves goes to the larger ones.
 */
static Part *take_part(Hierarchy *hierarchy, double *seconds)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&hierarchy->mutex);
    if (hierarchy->next_part == hierarchy->parts->len)
        return NULL;

    Part *part = hierarchy->parts->pdata[hierarchy->next_part++];
    double share = MIN(1, hierarchy->threads * get_weight(part) / hierarchy->waiting_weight);
    hierarchy->waiting_weight -= get_weight(part);
    *seconds = share * lw_board_get_seconds_left(hierarchy->board);
    return part;
}

static gpointer solve_parts(gpointer data)
{
    Hierarchy *hierarchy = data;
    LwBoard *board = hierarchy->board;
    double seconds = 0;
    Part *part = NULL;

    while (!lw_board_is_over(board) && (part = take_part(hierarchy, &seconds)) != NULL) {
        double begun = lw_board_get_seconds(board);
        allocate_molds(part, ALLOCATION_SHARE * seconds);
        sequence_products(part, begun + seconds - lw_board_get_seconds(board));
        part->facts.seconds = lw_board_get_seconds(board) - begun;
        publish_details(part, NULL);
    }
    return NULL;
}

static void add_part(Hierarchy *hierarchy, const LwAssignment *assignment, int type)
{
    Part *part = g_new0(Part, 1);
    part->hierarchy = hierarchy;
    part->problem = dup_type_problem(lw_board_get_problem(hierarchy->board), assignment, type);
    part->index = hierarchy->parts->len;

    const LwPlant *plant = part->problem->plant;
    part->facts = (LwTypeDetails){
        .type = type,
        .machines = plant->n_machines,
        .molds = plant->n_molds,
        .products = plant->n_products,
        .operators = plant->settings.operators,
        .arcs_before = (gint64)plant->n_products * plant->n_products * plant->n_machines *
                       plant->settings.days,
        .arcs_after = -1,
        .stage_bound = NAN,
    };

    g_autoptr(LwPlan) plan = lw_board_get_options(hierarchy->board)->as_printed
                                 ? lw_plan_new(NULL)
                                 : lw_construct_plan(part->problem);
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(part->problem, plan);
    keep_if_better(part, evaluation);
    g_ptr_array_add(hierarchy->parts, part);
    g_array_append_val(hierarchy->details->types, part->facts);
    hierarchy->waiting_weight += get_weight(part);
}

static void split_plant(Hierarchy *hierarchy)
{
    LwBoard *board = hierarchy->board;
    const LwPlant *plant = lw_board_get_problem(board)->plant;
    g_autoptr(LwAssignment) assignment =
        lw_assign_types(board, ASSIGNMENT_SHARE * lw_board_get_seconds_left(board));
    g_autofree gboolean *has_molds = g_new0(gboolean, plant->n_types + 1);

    hierarchy->details->size = assignment->size;
    g_array_append_vals(hierarchy->details->mold_types, assignment->mold_types, plant->n_molds);
    for (int mold = 0; mold < plant->n_molds; mold++) {
        if (assignment->mold_types[mold] != LW_NONE)
            has_molds[assignment->mold_types[mold]] = TRUE;
    }
    for (int type = 0; type < plant->n_types && !lw_board_is_over(board); type++) {
        if (has_molds[type])
            add_part(hierarchy, assignment, type);
    }
    g_ptr_array_sort(hierarchy->parts, compare_weights);
    lw_board_set_details(board, lw_method_details_copy(hierarchy->details));
}

void lw_hierarchical_run(LwBoard *board)
{
    g_autoptr(LwMethodDetails) details = lw_method_details_new();
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(part_free);
    Hierarchy hierarchy = {.board = board, .parts = parts, .details = details};
    details->types = g_array_new(FALSE, FALSE, sizeof(LwTypeDetails));
    details->mold_types = g_array_new(FALSE, FALSE, sizeof(int));
    g_mutex_init(&hierarchy.mutex);

    lw_board_add_note(board, _("The hierarchical method keeps each mold on one machine type and "
                               "plans the types apart. The bounds of its stages are not used for "
                               "the gap."));
    lw_board_set_stage(board, _("Assigning molds to machine types"));
    split_plant(&hierarchy);
    offer_merged_plan(&hierarchy);

    lw_board_set_stage(board, _("Planning each machine type"));
    hierarchy.threads = MAX(1, MIN(lw_board_get_options(board)->threads, (int)parts->len));
    g_autoptr(GPtrArray) helpers = g_ptr_array_new();
    for (int i = 1; i < hierarchy.threads; i++)
        g_ptr_array_add(helpers, g_thread_new("machine-types", solve_parts, &hierarchy));
    solve_parts(&hierarchy);
    for (guint i = 0; i < helpers->len; i++)
        g_thread_join(helpers->pdata[i]);
    g_mutex_clear(&hierarchy.mutex);
}
