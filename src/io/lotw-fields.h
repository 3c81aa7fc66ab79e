/* The attributes of the file's elements outside the plant, described as the plant's are. */
#pragma once

#include "model/tables.h"

typedef struct {
    const char *name;
    const LwField *fields;
    int n_fields;
} LwElement;

extern const LwElement lw_scenario_element, lw_plan_element, lw_work_element, lw_lot_element;

/* A table's element. A nested one lacks the field that its parent stands for. */
LwElement lw_element_of_table(LwTableId table);

/* The settings are spread over three elements. */
#define LW_N_SETTINGS_ELEMENTS 3
LwElement lw_element_of_settings(int index);
LwExtras **lw_settings_get_extras(const LwSettings *settings, int index);
