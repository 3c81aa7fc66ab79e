#include "solver/formulations/thesis.h"

#include "model/error.h"

gboolean lw_thesis_run(LwBoard *board, GError **error)
{
    return lw_fail(error, LW_ERROR_UNSUPPORTED, "not built yet");
}

void lw_method_details_free(LwMethodDetails *details)
{
}
