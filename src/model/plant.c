#include "model/plant.h"

#include "model/tables.h"

static int find_next_monday(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    GDate date = {0};
    g_date_set_dmy(&date, g_date_time_get_day_of_month(now), g_date_time_get_month(now),
                   g_date_time_get_year(now));
    return (int)g_date_get_julian(&date) + 8 - (int)g_date_get_weekday(&date);
}

LwPlant *lw_plant_new(void)
{
    LwPlant *plant = g_new0(LwPlant, 1);
    lw_row_init(LW_TABLE_SETTINGS, &plant->settings);
    plant->settings.start = find_next_monday();
    plant->settings.days = 7;
    plant->settings.shift_seconds = 7 * 3600;
    return plant;
}

LwPlant *lw_plant_copy(const LwPlant *plant)
{
    LwPlant *copy = g_new0(LwPlant, 1);
    lw_row_init_copy(LW_TABLE_SETTINGS, &copy->settings, &plant->settings);
    lw_extras_ref(copy->settings.rules_extras);
    lw_extras_ref(copy->settings.workforce_extras);
    for (LwTableId table = LW_TABLE_TYPES; table < LW_N_TABLES; table++)
        lw_plant_copy_rows(copy, table, plant);
    return copy;
}

void lw_plant_free(LwPlant *plant)
{
    if (plant == NULL)
        return;
    lw_row_clear(LW_TABLE_SETTINGS, &plant->settings);
    lw_extras_unref(plant->settings.rules_extras);
    lw_extras_unref(plant->settings.workforce_extras);
    for (LwTableId table = LW_TABLE_TYPES; table < LW_N_TABLES; table++)
        lw_plant_drop_rows(plant, table, NULL);
    g_free(plant);
}

static gboolean is_same_row(const LwTable *info, const void *a, const void *b)
{
    for (int i = 0; i < info->n_fields; i++) {
        const LwField *field = &info->fields[i];
        if (lw_field_is_text(field)
                ? g_strcmp0(lw_field_get_text(field, a), lw_field_get_text(field, b)) != 0
                : lw_field_get_number(field, a) != lw_field_get_number(field, b))
            return FALSE;
    }
    return TRUE;
}

gboolean lw_plant_equal(const LwPlant *a, const LwPlant *b)
{
    for (LwTableId table = 0; table < LW_N_TABLES; table++) {
        int count = lw_plant_count_rows(a, table);
        if (count != lw_plant_count_rows(b, table))
            return FALSE;
        for (int i = 0; i < count; i++) {
            if (!is_same_row(lw_table_get(table), lw_plant_get_row(a, table, i),
                             lw_plant_get_row(b, table, i)))
                return FALSE;
        }
    }
    return TRUE;
}

GDate lw_plant_get_date(const LwPlant *plant, int day)
{
    GDate date = {0};
    g_date_set_julian(&date, MAX(plant->settings.start + day, 1));
    return date;
}
