#include "model/tables.h"

#include "model/grow.h"

const LwField *lw_table_find_field(LwTableId table, const char *name)
{
    const LwTable *info = lw_table_get(table);
    for (int i = 0; i < info->n_fields; i++) {
        if (g_str_equal(info->fields[i].name, name))
            return &info->fields[i];
    }
    return NULL;
}

gboolean lw_table_has_ids(LwTableId table)
{
    return lw_table_get(table)->fields[0].kind == LW_FIELD_ID;
}

/* The tables' pointers differ in type, so they are copied rather than aliased. */
static char *get_rows(const LwPlant *plant, const LwTable *info)
{
    char *rows = NULL;
    memcpy(&rows, (const char *)plant + info->rows_offset, sizeof rows);
    return rows;
}

static void set_rows(LwPlant *plant, const LwTable *info, char *rows, int count)
{
    memcpy((char *)plant + info->rows_offset, &rows, sizeof rows);
    G_STRUCT_MEMBER(int, plant, info->count_offset) = count;
}

int lw_plant_count_rows(const LwPlant *plant, LwTableId table)
{
    if (table == LW_TABLE_SETTINGS)
        return 1;
    return G_STRUCT_MEMBER(int, plant, lw_table_get(table)->count_offset);
}

void *lw_plant_get_row(const LwPlant *plant, LwTableId table, int row)
{
    if (table == LW_TABLE_SETTINGS)
        return (void *)&plant->settings;
    const LwTable *info = lw_table_get(table);
    return get_rows(plant, info) + row * info->row_size;
}

void lw_row_init(LwTableId table, void *row)
{
    const LwTable *info = lw_table_get(table);
    memset(row, 0, info->row_size);
    for (int i = 0; i < info->n_fields; i++) {
        if (!lw_field_is_text(&info->fields[i]))
            lw_field_set_number(&info->fields[i], row, info->fields[i].fallback);
    }
}

void lw_row_init_copy(LwTableId table, void *row, const void *source)
{
    const LwTable *info = lw_table_get(table);
    memcpy(row, source, info->row_size);
    lw_extras_ref(*(LwExtras **)row);
    for (int i = 0; i < info->n_fields; i++) {
        const LwField *field = &info->fields[i];
        if (lw_field_is_text(field))
            G_STRUCT_MEMBER(char *, row, field->offset) = g_strdup(lw_field_get_text(field, row));
    }
}

void lw_row_clear(LwTableId table, void *row)
{
    const LwTable *info = lw_table_get(table);
    lw_extras_unref(*(LwExtras **)row);
    for (int i = 0; i < info->n_fields; i++) {
        if (lw_field_is_text(&info->fields[i]))
            lw_field_set_text(&info->fields[i], row, NULL);
    }
}

static void *append_row(LwPlant *plant, LwTableId table)
{
    g_assert(table != LW_TABLE_SETTINGS);
    const LwTable *info = lw_table_get(table);
    int count = lw_plant_count_rows(plant, table);
    set_rows(plant, info, lw_array_grow(get_rows(plant, info), count, info->row_size), count + 1);
    return lw_plant_get_row(plant, table, count);
}

void *lw_plant_add_row(LwPlant *plant, LwTableId table)
{
    void *row = append_row(plant, table);
    lw_row_init(table, row);
    return row;
}

void *lw_plant_add_row_copy(LwPlant *plant, LwTableId table, const void *row)
{
    /* Growing the table may move `row`. */
    g_autofree void *source = g_memdup2(row, lw_table_get(table)->row_size);
    void *copy = append_row(plant, table);
    lw_row_init_copy(table, copy, source);
    return copy;
}

void lw_plant_copy_rows(LwPlant *plant, LwTableId table, const LwPlant *source)
{
    lw_plant_drop_rows(plant, table, NULL);
    const LwTable *info = lw_table_get(table);
    int count = lw_plant_count_rows(source, table);
    set_rows(plant, info, lw_array_alloc(count, info->row_size), count);
    for (int i = 0; i < count; i++)
        lw_row_init_copy(table, lw_plant_get_row(plant, table, i),
                         lw_plant_get_row(source, table, i));
}

void lw_plant_drop_rows(LwPlant *plant, LwTableId table, const gboolean *doomed)
{
    g_assert(table != LW_TABLE_SETTINGS);
    const LwTable *info = lw_table_get(table);
    char *rows = get_rows(plant, info);
    int count = lw_plant_count_rows(plant, table);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        char *row = rows + i * info->row_size;
        if (doomed == NULL || doomed[i])
            lw_row_clear(table, row);
        else
            memmove(rows + kept++ * info->row_size, row, info->row_size);
    }
    if (kept == 0)
        g_clear_pointer(&rows, g_free);
    set_rows(plant, info, rows, kept);
}

int lw_plant_find_id(const LwPlant *plant, LwTableId table, const char *id)
{
    for (int i = 0; i < lw_plant_count_rows(plant, table); i++) {
        const LwItem *item = lw_plant_get_row(plant, table, i);
        if (g_strcmp0(item->id, id) == 0)
            return i;
    }
    return LW_NONE;
}

GHashTable *lw_plant_index_ids(const LwPlant *plant, LwTableId table)
{
    GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < lw_plant_count_rows(plant, table); i++) {
        const LwItem *item = lw_plant_get_row(plant, table, i);
        if (item->id != NULL)
            lw_id_index_add(index, item->id, i);
    }
    return index;
}

void lw_id_index_add(GHashTable *index, const char *id, int row)
{
    g_hash_table_insert(index, (gpointer)id, GINT_TO_POINTER(row + 1));
}

int lw_id_index_find(GHashTable *index, const char *id)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(index, id)) - 1;
}

gboolean lw_field_is_text(const LwField *field)
{
    return field->kind == LW_FIELD_ID || field->kind == LW_FIELD_TEXT;
}

double lw_field_get_number(const LwField *field, const void *row)
{
    if (field->kind == LW_FIELD_REAL)
        return G_STRUCT_MEMBER(double, row, field->offset);
    return G_STRUCT_MEMBER(int, row, field->offset);
}

void lw_field_set_number(const LwField *field, void *row, double value)
{
    if (field->kind == LW_FIELD_REAL)
        G_STRUCT_MEMBER(double, row, field->offset) = value + 0.0; /* no negative zero */
    else
        G_STRUCT_MEMBER(int, row, field->offset) = (int)CLAMP(value, G_MININT, G_MAXINT);
}

const char *lw_field_get_text(const LwField *field, const void *row)
{
    return G_STRUCT_MEMBER(char *, row, field->offset);
}

void lw_field_set_text(const LwField *field, void *row, const char *text)
{
    char *copy = text != NULL && *text != '\0' ? g_strdup(text) : NULL;
    g_free(G_STRUCT_MEMBER(char *, row, field->offset));
    G_STRUCT_MEMBER(char *, row, field->offset) = copy;
}

double lw_unit_get_scale(LwUnit unit)
{
    switch (unit) {
    case LW_UNIT_MINUTES:
        return 60;
    case LW_UNIT_HOURS:
        return 3600;
    case LW_UNIT_PERCENT:
        return 0.01;
    default:
        return 1;
    }
}
