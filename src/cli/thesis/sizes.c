#include "cli/thesis/sizes.h"

void lw_json_add_model_size(JsonBuilder *builder, const LwModelSize *size)
{
    lw_json_add_whole(builder, "rows", size->rows);
    lw_json_add_whole(builder, "binaries", size->binaries);
    lw_json_add_whole(builder, "integers", size->integers);
    lw_json_add_whole(builder, "continuous", size->continuous);
}

void lw_json_add_model_kind(JsonBuilder *builder, int micro_periods, gboolean exact)
{
    if (micro_periods > 0)
        lw_json_add_whole(builder, "micro-periods", micro_periods);
    else
        lw_json_add_text(builder, "micro-periods", NULL);
    json_builder_set_member_name(builder, "exact");
    json_builder_add_boolean_value(builder, exact);
}
