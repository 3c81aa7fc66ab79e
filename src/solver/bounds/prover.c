#include "solver/bounds/bounds.h"

LwProver *lw_prover_new(LwBoard *board)
{
    return NULL;
}

void lw_prover_free(LwProver *prover)
{
}

gboolean lw_prover_step(LwProver *prover)
{
    return FALSE;
}
