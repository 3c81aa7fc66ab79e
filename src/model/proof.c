#include "model/proof.h"

#include "model/hash.h"

#include <math.h>

double lw_gap(double cost, double bound)
{
    return cost > 0 ? CLAMP((cost - bound) / cost, 0, 1) : 0;
}

/* 0 without locks. A sum, so that the order of the work does not matter. */
static guint64 digest_locks(const LwPlan *plan)
{
    guint64 digest = plan->frozen_days;
    for (int i = 0; i < plan->n_work; i++) {
        const LwWork *work = &plan->work[i];
        guint64 place = lw_hash_mix(work->machine, work->day);
        gboolean frozen = work->day < plan->frozen_days;
        if (frozen)
            digest += lw_hash_mix(place, 2 * work->shifts + (work->overtime != 0));
        for (int j = 0; j < work->n_lots; j++) {
            const LwLot *lot = &work->lots[j];
            guint64 hash = lw_hash_mix(lw_hash_mix(place, frozen ? j : 0), lot->product);
            if (frozen || lot->locked)
                digest += lw_hash_number(hash, lot->quantity);
        }
    }
    return digest;
}

static char *spell_hash(guint64 hash)
{
    return g_strdup_printf("%016" G_GINT64_MODIFIER "x", hash);
}

static char *make_seal(const LwProblem *problem, guint64 locks, double bound)
{
    return spell_hash(lw_hash_number(lw_hash_mix(problem->digest, locks), bound));
}

void lw_plan_set_proof(LwPlan *plan, const LwProblem *problem, double bound)
{
    g_free(plan->planned_for);
    plan->planned_for = spell_hash(problem->digest);
    g_free(plan->bound_seal);
    plan->bound = fmax(bound, 0);
    plan->bound_seal = make_seal(problem, digest_locks(plan), plan->bound);
}

gboolean lw_plan_is_out_of_date(const LwPlan *plan, const LwProblem *problem)
{
    g_autofree char *current = spell_hash(problem->digest);
    return plan->planned_for != NULL && !g_str_equal(plan->planned_for, current);
}

static gboolean is_sealed_with(const LwEvaluation *evaluation, guint64 locks)
{
    g_autofree char *seal = make_seal(evaluation->problem, locks, evaluation->plan->bound);
    return g_strcmp0(evaluation->plan->bound_seal, seal) == 0;
}

LwProof lw_evaluation_get_proof(const LwEvaluation *evaluation, double *bound)
{
    const LwPlan *plan = evaluation->plan;
    if (bound != NULL)
        *bound = 0;
    if (!lw_evaluation_is_valid(evaluation) || (plan->bound == 0 && evaluation->cost > 0) ||
        lw_bound_is_disproved(plan->bound, evaluation->cost))
        return LW_PROOF_NONE;

    LwProof proof = LW_PROOF_NONE;
    if (is_sealed_with(evaluation, 0))
        proof = LW_PROOF_ALL_PLANS;
    else if (is_sealed_with(evaluation, digest_locks(plan)))
        proof = LW_PROOF_WITH_LOCKS;
    if (proof != LW_PROOF_NONE && bound != NULL)
        *bound = fmin(plan->bound, evaluation->cost);
    return proof;
}

gboolean lw_bound_is_disproved(double bound, double cost)
{
    return bound > cost + 1e-6 * (1 + cost);
}
