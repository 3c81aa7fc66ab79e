#include "io/file.h"
#include "io/lotw-fields.h"
#include "io/lotw.h"
#include "io/xml.h"
#include "model/error.h"
#include "model/field-text.h"
#include "model/limits.h"
#include "model/validate.h"

#include <glib/gi18n.h>

#define FOR_EACH_CHILD(child, parent) \
    for (xmlNode *child = (parent)->children; child != NULL; child = child->next)

/* The state of reading one plant with its plans. */
typedef struct {
    const char *origin;
    LwPlant *plant;
    GHashTable *ids[LW_N_TABLES];
    GPtrArray *nodes[LW_N_TABLES]; /* the element of each row */
    GError **error;
} Reader;

static gboolean add_line(const Reader *reader, const xmlNode *node)
{
    g_prefix_error(reader->error, _("%s, line %d: %s"), reader->origin, lw_xml_get_line(node), "");
    return FALSE;
}

/* Puts the file, the line and the item before the error's cause. */
static gboolean add_place(const Reader *reader, xmlNode *node)
{
    const char *id = lw_xml_take_attribute(node, "id");
    if (id == NULL && node->parent->type == XML_ELEMENT_NODE)
        id = lw_xml_take_attribute(node->parent, "id");
    if (id != NULL) {
        g_autofree char *quoted = lw_text_shorten(id);
        g_prefix_error(reader->error, "<%s> “%s”: ", node->name, quoted);
    } else {
        g_prefix_error(reader->error, "<%s>: ", node->name);
    }
    return add_line(reader, node);
}

static gboolean read_field(const Reader *reader, const LwField *field, const char *text, void *row)
{
    gboolean may_be_empty = field->kind == LW_FIELD_REFERENCE && !field->required && !field->key;
    if (text == NULL || (may_be_empty && *text == '\0'))
        return !field->required ||
               lw_fail(reader->error, LW_ERROR_INVALID, _("the attribute is missing"));
    if (field->kind != LW_FIELD_REFERENCE)
        return lw_field_from_text(field, row, text, reader->error);

    int target = lw_id_index_find(reader->ids[field->target], text);
    if (target == LW_NONE) {
        g_autofree char *quoted = lw_text_shorten(text);
        return lw_fail(reader->error, LW_ERROR_INVALID, _("no <%s> has the id “%s”"),
                       lw_table_get(field->target)->element, quoted);
    }
    lw_field_set_number(field, row, target);
    return TRUE;
}

static gboolean read_element(const Reader *reader, xmlNode *node, const LwElement *element,
                             void *row)
{
    lw_xml_take_element(node);
    for (int i = 0; i < element->n_fields; i++) {
        const LwField *field = &element->fields[i];
        if (!read_field(reader, field, lw_xml_take_attribute(node, field->name), row)) {
            g_prefix_error(reader->error, "%s: ", field->name);
            return add_place(reader, node);
        }
    }
    return TRUE;
}

static xmlNode *find_only_child(const Reader *reader, xmlNode *parent, const char *name)
{
    xmlNode *found = NULL;
    FOR_EACH_CHILD (child, parent) {
        if (!lw_xml_is_element(child, name))
            continue;
        if (found != NULL) {
            lw_fail(reader->error, LW_ERROR_INVALID, _("it is listed twice"));
            add_place(reader, child);
            return NULL;
        }
        found = child;
    }
    if (found == NULL) {
        lw_fail(reader->error, LW_ERROR_INVALID, _("it has no <%s>"), name);
        add_place(reader, parent);
    }
    return found;
}

/* Reads the children of `parent` that are rows of the table. */
static gboolean read_rows(Reader *reader, LwTableId table, xmlNode *parent, int parent_row)
{
    const LwTable *info = lw_table_get(table);
    LwElement element = lw_element_of_table(table);
    FOR_EACH_CHILD (child, parent) {
        if (!lw_xml_is_element(child, element.name))
            continue;
        int index = lw_plant_count_rows(reader->plant, table);
        if (index == info->max_rows) {
            lw_fail(reader->error, LW_ERROR_TOO_LARGE, _("the limit of %d rows is passed"), index);
            return add_place(reader, child);
        }
        LwItem *row = lw_plant_add_row(reader->plant, table);
        g_ptr_array_add(reader->nodes[table], child);
        if (info->nested)
            lw_field_set_number(&info->fields[0], row, parent_row);
        if (!read_element(reader, child, &element, row))
            return FALSE;
        if (!lw_table_has_ids(table))
            continue;
        if (lw_id_index_find(reader->ids[table], row->id) != LW_NONE) {
            lw_fail(reader->error, LW_ERROR_INVALID, _("the id is used twice"));
            return add_place(reader, child);
        }
        lw_id_index_add(reader->ids[table], row->id, index);
    }
    return TRUE;
}

static gboolean read_table(Reader *reader, LwTableId table, xmlNode *plant_node)
{
    const LwTable *info = lw_table_get(table);
    if (!info->nested)
        return read_rows(reader, table, plant_node, LW_NONE);
    GPtrArray *parents = reader->nodes[info->fields[0].target];
    for (guint i = 0; i < parents->len; i++) {
        if (!read_rows(reader, table, g_ptr_array_index(parents, i), i))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_plant(Reader *reader, xmlNode *node)
{
    LwPlant *plant = reader->plant;
    xmlNode *settings_nodes[LW_N_SETTINGS_ELEMENTS];
    for (int i = 0; i < LW_N_SETTINGS_ELEMENTS; i++) {
        LwElement element = lw_element_of_settings(i);
        settings_nodes[i] = i == 0 ? node : find_only_child(reader, node, element.name);
        if (settings_nodes[i] == NULL ||
            !read_element(reader, settings_nodes[i], &element, &plant->settings))
            return FALSE;
    }
    g_ptr_array_add(reader->nodes[LW_TABLE_SETTINGS], node);
    for (LwTableId table = LW_TABLE_TYPES; table < LW_N_TABLES; table++) {
        if (!read_table(reader, table, node))
            return FALSE;
    }

    /* Only now is it known which children nobody understood. */
    for (int i = 0; i < LW_N_SETTINGS_ELEMENTS; i++)
        *lw_settings_get_extras(&plant->settings, i) = lw_xml_dup_extras(settings_nodes[i]);
    for (LwTableId table = LW_TABLE_TYPES; table < LW_N_TABLES; table++) {
        for (guint i = 0; i < reader->nodes[table]->len; i++)
            *(LwExtras **)lw_plant_get_row(plant, table, i) =
                lw_xml_dup_extras(g_ptr_array_index(reader->nodes[table], i));
    }

    LwPlace place;
    return lw_plant_validate(plant, &place, reader->error) ||
           add_line(reader, g_ptr_array_index(reader->nodes[place.table], place.row));
}

static gboolean read_work(const Reader *reader, xmlNode *node, LwWork *work)
{
    if (!read_element(reader, node, &lw_work_element, work))
        return FALSE;
    FOR_EACH_CHILD (child, node) {
        if (!lw_xml_is_element(child, lw_lot_element.name))
            continue;
        LwLot *lot = lw_work_add_lot(work, LW_NONE, 0);
        if (!read_element(reader, child, &lw_lot_element, lot))
            return FALSE;
        lot->extras = lw_xml_dup_extras(child);
    }
    work->extras = lw_xml_dup_extras(node);
    return TRUE;
}

static gboolean read_plan(const Reader *reader, xmlNode *node, LwPlan *plan)
{
    if (!read_element(reader, node, &lw_plan_element, plan))
        return FALSE;
    FOR_EACH_CHILD (child, node) {
        if (lw_xml_is_element(child, lw_work_element.name) &&
            !read_work(reader, child, lw_plan_add_work(plan, LW_NONE, 0, 0, FALSE)))
            return FALSE;
    }
    plan->extras = lw_xml_dup_extras(node);
    return TRUE;
}

static gboolean read_plant_and_plans(Reader *reader, xmlNode *node, LwScenario *scenario)
{
    xmlNode *plant_node = find_only_child(reader, node, "plant");
    if (plant_node == NULL || !read_plant(reader, plant_node))
        return FALSE;
    FOR_EACH_CHILD (child, node) {
        if (!lw_xml_is_element(child, lw_plan_element.name))
            continue;
        g_autoptr(LwPlan) plan = lw_plan_new(NULL);
        if (!read_plan(reader, child, plan))
            return FALSE;
        lw_scenario_add_plan(scenario, g_steal_pointer(&plan));
    }
    return TRUE;
}

/* `node` is the root or a <scenario>. */
static gboolean read_scenario(const Reader *outer, xmlNode *node, LwScenario *scenario)
{
    Reader reader = {.origin = outer->origin, .plant = scenario->plant, .error = outer->error};
    for (int i = 0; i < LW_N_TABLES; i++) {
        reader.ids[i] = g_hash_table_new(g_str_hash, g_str_equal);
        reader.nodes[i] = g_ptr_array_new();
    }
    gboolean complete = read_plant_and_plans(&reader, node, scenario);
    for (int i = 0; i < LW_N_TABLES; i++) {
        g_hash_table_unref(reader.ids[i]);
        g_ptr_array_unref(reader.nodes[i]);
    }
    return complete;
}

static gboolean read_variant(const Reader *reader, xmlNode *node, LwProject *project)
{
    int index = project->scenarios->len;
    LwScenario *scenario = lw_project_add_scenario(project, NULL, lw_plant_new());
    if (!read_element(reader, node, &lw_scenario_element, scenario))
        return FALSE;
    if (index > LW_MAX_SCENARIOS) {
        lw_fail(reader->error, LW_ERROR_TOO_LARGE, _("the limit of %d scenarios is passed"),
                LW_MAX_SCENARIOS);
        return add_place(reader, node);
    }
    if (lw_project_find_scenario(project, scenario->name) != index) {
        lw_fail(reader->error, LW_ERROR_INVALID, _("the name “%s” is used twice"), scenario->name);
        return add_place(reader, node);
    }
    if (!read_scenario(reader, node, scenario))
        return FALSE;
    scenario->extras = lw_xml_dup_extras(node);
    return TRUE;
}

static gboolean check_root(const Reader *reader, xmlNode *root)
{
    if (!lw_xml_is_element(root, "lotwright")) {
        lw_fail(reader->error, LW_ERROR_INVALID,
                _("this is not a Lotwright file, which begins with <lotwright>"));
        return add_line(reader, root);
    }
    const char *text = lw_xml_take_attribute(root, "version");
    double version = LW_FORMAT_VERSION;
    if (text == NULL)
        return TRUE;
    g_autofree char *quoted = lw_text_shorten(text);
    if (!lw_number_from_text(text, &version) || version < 1) {
        lw_fail(reader->error, LW_ERROR_INVALID, _("“%s” is not a format version"), quoted);
        return add_place(reader, root);
    }
    return version <= LW_FORMAT_VERSION ||
           lw_fail(reader->error, LW_ERROR_NEWER_FORMAT,
                   _("%s has format version %s, and this Lotwright reads up to version %d. Open it "
                     "with a newer release."),
                   reader->origin, quoted, LW_FORMAT_VERSION);
}

LwProject *lw_lotw_parse(const char *data, gsize length, const char *origin, GError **error)
{
    if (!lw_file_check_size(origin, length, error))
        return NULL;
    g_autoptr(xmlDoc) document = lw_xml_parse(data, length, origin, error);
    if (document == NULL)
        return NULL;

    Reader reader = {.origin = origin, .error = error};
    xmlNode *root = xmlDocGetRootElement(document);
    g_autoptr(LwProject) project = lw_project_new(lw_plant_new());
    LwScenario *base = lw_project_get_scenario(project, 0);
    if (!check_root(&reader, root) || !read_scenario(&reader, root, base))
        return NULL;
    FOR_EACH_CHILD (child, root) {
        if (lw_xml_is_element(child, lw_scenario_element.name) &&
            !read_variant(&reader, child, project))
            return NULL;
    }
    lw_xml_adopt_outer_comments(root);
    base->extras = lw_xml_dup_extras(root);
    return g_steal_pointer(&project);
}

LwProject *lw_lotw_read(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lw_file_read(path, error);
    if (contents == NULL)
        return NULL;
    g_autofree char *origin = g_filename_display_name(path);
    return lw_lotw_parse(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), origin,
                         error);
}
