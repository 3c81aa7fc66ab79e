#include "io/file.h"
#include "io/lotw-fields.h"
#include "io/lotw.h"
#include "model/error.h"
#include "model/field-text.h"
#include "model/limits.h"

#include <glib/gi18n.h>
#include <libxml/xmlwriter.h>

typedef struct {
    xmlTextWriter *xml;
    const LwPlant *plant;
    int depth;
    int elements;
    gboolean is_childless; /* the innermost open element, so far */
} Writer;

/* The rows of a nested table, chained by their parent's row. */
typedef struct {
    int *first; /* [parent] */
    int *next;  /* [row] */
} Chains;

/* libxml2's own indenting goes astray around raw text. */
static void break_line(Writer *writer)
{
    static const char spaces[] = "\n            ";
    xmlTextWriterWriteRawLen(writer->xml, BAD_CAST spaces, 1 + 2 * writer->depth);
}

static void write_attribute(Writer *writer, const char *name, const char *value)
{
    xmlTextWriterWriteAttribute(writer->xml, BAD_CAST name, BAD_CAST value);
}

static void write_extras(Writer *writer, const LwExtras *extras)
{
    if (extras == NULL)
        return;
    for (char **pair = extras->attributes; *pair != NULL; pair += 2)
        write_attribute(writer, pair[0], pair[1]);
    for (char **child = extras->children; *child != NULL; child++) {
        break_line(writer);
        xmlTextWriterWriteRaw(writer->xml, BAD_CAST(*child));
        writer->is_childless = FALSE;
        writer->elements++;
    }
}

static void open_tag(Writer *writer, const char *name)
{
    xmlTextWriterStartElement(writer->xml, BAD_CAST name);
    writer->depth++;
    writer->elements++;
    writer->is_childless = TRUE;
}

static void open_element(Writer *writer, const LwElement *element, const void *row,
                         const LwExtras *extras)
{
    break_line(writer);
    open_tag(writer, element->name);
    for (int i = 0; i < element->n_fields; i++) {
        const LwField *field = &element->fields[i];
        /* A choice changes what the rules mean, so it is spelled out for other readers. */
        gboolean goes_without_saying = !field->required && field->kind != LW_FIELD_CHOICE &&
                                       !lw_field_is_text(field) &&
                                       lw_field_get_number(field, row) == field->fallback;
        g_autofree char *text =
            goes_without_saying ? NULL : lw_field_to_text(field, writer->plant, row);
        if (text != NULL)
            write_attribute(writer, field->name, text);
    }
    write_extras(writer, extras);
}

static void close_element(Writer *writer)
{
    writer->depth--;
    if (!writer->is_childless)
        break_line(writer);
    xmlTextWriterEndElement(writer->xml);
    writer->is_childless = FALSE;
}

static void open_row(Writer *writer, LwTableId table, int index)
{
    LwElement element = lw_element_of_table(table);
    const void *row = lw_plant_get_row(writer->plant, table, index);
    open_element(writer, &element, row, *(LwExtras *const *)row);
}

static Chains chain_rows(const LwPlant *plant, LwTableId table)
{
    const LwField *parent_field = &lw_table_get(table)->fields[0];
    int n_parents = lw_plant_count_rows(plant, parent_field->target);
    int count = lw_plant_count_rows(plant, table);
    Chains chains = {g_new(int, n_parents + 1), g_new(int, count + 1)};
    for (int i = 0; i < n_parents; i++)
        chains.first[i] = LW_NONE;
    for (int i = count - 1; i >= 0; i--) {
        int parent = (int)lw_field_get_number(parent_field, lw_plant_get_row(plant, table, i));
        chains.next[i] = chains.first[parent];
        chains.first[parent] = i;
    }
    return chains;
}

static void write_table(Writer *writer, LwTableId table)
{
    Chains chains[LW_N_TABLES] = {0};
    for (LwTableId inner = table + 1; inner < LW_N_TABLES; inner++) {
        const LwTable *info = lw_table_get(inner);
        if (info->nested && info->fields[0].target == table)
            chains[inner] = chain_rows(writer->plant, inner);
    }
    for (int row = 0; row < lw_plant_count_rows(writer->plant, table); row++) {
        open_row(writer, table, row);
        for (LwTableId inner = table + 1; inner < LW_N_TABLES; inner++) {
            if (chains[inner].first == NULL)
                continue;
            for (int i = chains[inner].first[row]; i != LW_NONE; i = chains[inner].next[i]) {
                open_row(writer, inner, i);
                close_element(writer);
            }
        }
        close_element(writer);
    }
    for (int i = 0; i < LW_N_TABLES; i++) {
        g_free(chains[i].first);
        g_free(chains[i].next);
    }
}

static void write_plant(Writer *writer)
{
    const LwSettings *settings = &writer->plant->settings;
    for (int i = 0; i < LW_N_SETTINGS_ELEMENTS; i++) {
        LwElement element = lw_element_of_settings(i);
        open_element(writer, &element, settings, *lw_settings_get_extras(settings, i));
        if (i > 0)
            close_element(writer);
    }
    for (LwTableId table = LW_TABLE_TYPES; table < LW_N_TABLES; table++) {
        if (!lw_table_get(table)->nested)
            write_table(writer, table);
    }
    close_element(writer);
}

static void write_plan(Writer *writer, const LwPlan *plan)
{
    open_element(writer, &lw_plan_element, plan, plan->extras);
    for (int i = 0; i < plan->n_work; i++) {
        const LwWork *work = &plan->work[i];
        open_element(writer, &lw_work_element, work, work->extras);
        for (int j = 0; j < work->n_lots; j++) {
            open_element(writer, &lw_lot_element, &work->lots[j], work->lots[j].extras);
            close_element(writer);
        }
        close_element(writer);
    }
    close_element(writer);
}

static void write_plant_and_plans(Writer *writer, const LwScenario *scenario)
{
    writer->plant = scenario->plant;
    write_plant(writer);
    for (guint i = 0; i < scenario->plans->len; i++)
        write_plan(writer, lw_scenario_get_plan(scenario, i));
}

static int append_output(void *output, const char *data, int length)
{
    g_byte_array_append(output, (const guint8 *)data, length);
    return length;
}

static GBytes *serialize(const LwProject *project, int *elements)
{
    GByteArray *output = g_byte_array_new();
    Writer writer = {xmlNewTextWriter(xmlOutputBufferCreateIO(append_output, NULL, output, NULL))};
    const LwScenario *base = lw_project_get_scenario(project, 0);

    xmlTextWriterStartDocument(writer.xml, NULL, "UTF-8", NULL);
    open_tag(&writer, "lotwright");
    write_attribute(&writer, "version", G_STRINGIFY(LW_FORMAT_VERSION));
    write_extras(&writer, base->extras);
    write_plant_and_plans(&writer, base);
    for (guint i = 1; i < project->scenarios->len; i++) {
        const LwScenario *scenario = lw_project_get_scenario(project, i);
        open_element(&writer, &lw_scenario_element, scenario, scenario->extras);
        write_plant_and_plans(&writer, scenario);
        close_element(&writer);
    }
    close_element(&writer);
    xmlTextWriterEndDocument(writer.xml);
    xmlFreeTextWriter(writer.xml);

    *elements = writer.elements;
    return g_byte_array_free_to_bytes(output);
}

GBytes *lw_lotw_serialize(const LwProject *project)
{
    int elements = 0;
    return serialize(project, &elements);
}

GBytes *lw_lotw_serialize_for_reading(const LwProject *project, GError **error)
{
    if (!lw_project_validate(project, error))
        return NULL;
    int elements = 0;
    g_autoptr(GBytes) contents = serialize(project, &elements);
    if (elements <= LW_MAX_ELEMENTS && g_bytes_get_size(contents) <= LW_MAX_FILE_BYTES)
        return g_steal_pointer(&contents);
    lw_fail(error, LW_ERROR_TOO_LARGE,
            _("The file would be too large to open again. Delete some plans or scenarios first."));
    return NULL;
}

gboolean lw_lotw_write(const LwProject *project, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lw_lotw_serialize_for_reading(project, error);
    return contents != NULL && lw_file_write(path, contents, error);
}
