#include "io/lotw-fields.h"

#include "model/limits.h"
#include "model/project.h"

#define AT(type, member) .offset = offsetof(type, member)

static const LwField scenario_fields[] = {
    {"name", AT(LwScenario, name), .kind = LW_FIELD_TEXT, .required = TRUE},
};

static const LwField plan_fields[] = {
    {"name", AT(LwPlan, name), .kind = LW_FIELD_TEXT},
    {"frozen-days", AT(LwPlan, frozen_days), .kind = LW_FIELD_WHOLE, .max = LW_MAX_ORDER_DAY},
    {"planned-for", AT(LwPlan, planned_for), .kind = LW_FIELD_TEXT},
    {"bound", AT(LwPlan, bound), .kind = LW_FIELD_REAL, .max = G_MAXDOUBLE},
    {"bound-seal", AT(LwPlan, bound_seal), .kind = LW_FIELD_TEXT},
};

/* Shifts and quantities are read beyond what the rules allow, so that the evaluator can name the
 * rule that they break. */
static const LwField work_fields[] = {
    {"machine", AT(LwWork, machine), .kind = LW_FIELD_REFERENCE, .target = LW_TABLE_MACHINES,
     .required = TRUE},
    {"day", AT(LwWork, day), .kind = LW_FIELD_DAY, .max = LW_MAX_ORDER_DAY - 1, .required = TRUE},
    {"shifts", AT(LwWork, shifts), .kind = LW_FIELD_WHOLE, .min = -99, .max = 99, .required = TRUE},
    {"overtime", AT(LwWork, overtime), .kind = LW_FIELD_FLAG, .max = TRUE},
};

static const LwField lot_fields[] = {
    {"product", AT(LwLot, product), .kind = LW_FIELD_REFERENCE, .target = LW_TABLE_PRODUCTS,
     .required = TRUE},
    {"quantity", AT(LwLot, quantity), .kind = LW_FIELD_REAL, .min = -LW_MAX_LOT, .max = LW_MAX_LOT,
     .required = TRUE},
    {"locked", AT(LwLot, locked), .kind = LW_FIELD_FLAG, .max = TRUE},
};

const LwElement lw_scenario_element = {"scenario", scenario_fields, G_N_ELEMENTS(scenario_fields)};
const LwElement lw_plan_element = {"plan", plan_fields, G_N_ELEMENTS(plan_fields)};
const LwElement lw_work_element = {"work", work_fields, G_N_ELEMENTS(work_fields)};
const LwElement lw_lot_element = {"lot", lot_fields, G_N_ELEMENTS(lot_fields)};

LwElement lw_element_of_table(LwTableId table)
{
    const LwTable *info = lw_table_get(table);
    int skipped = info->nested ? 1 : 0;
    return (LwElement){info->element, info->fields + skipped, info->n_fields - skipped};
}

LwElement lw_element_of_settings(int index)
{
    static const char *const names[LW_N_SETTINGS_ELEMENTS] = {"plant", "rules", "workforce"};
    const LwTable *info = lw_table_get(LW_TABLE_SETTINGS);
    LwElement element = {names[index], NULL, 0};
    /* An element's fields stand together. */
    for (int i = 0; i < info->n_fields; i++) {
        if (g_str_equal(info->fields[i].element, element.name) && element.n_fields++ == 0)
            element.fields = &info->fields[i];
    }
    return element;
}

LwExtras **lw_settings_get_extras(const LwSettings *settings, int index)
{
    LwExtras *const *extras[LW_N_SETTINGS_ELEMENTS] = {&settings->extras, &settings->rules_extras,
                                                       &settings->workforce_extras};
    return (LwExtras **)extras[index];
}
