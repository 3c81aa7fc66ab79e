#include "solver/details.h"

#include <math.h>

LwMethodDetails *lw_method_details_new(void)
{
    LwMethodDetails *details = g_new0(LwMethodDetails, 1);
    details->model_bound = NAN;
    return details;
}

LwMethodDetails *lw_method_details_copy(const LwMethodDetails *details)
{
    LwMethodDetails *copy = g_memdup2(details, sizeof *details);
    if (details->types != NULL)
        copy->types = g_array_copy(details->types);
    if (details->mold_types != NULL)
        copy->mold_types = g_array_copy(details->mold_types);
    return copy;
}

void lw_method_details_free(LwMethodDetails *details)
{
    if (details == NULL)
        return;
    g_clear_pointer(&details->types, g_array_unref);
    g_clear_pointer(&details->mold_types, g_array_unref);
    g_free(details);
}
