#include "app/transfer/mapping-form.h"

#include "app/widgets/labels.h"
#include "app/widgets/spin-button.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define CHOOSER_CHARACTERS 16

struct _LwMappingForm {
    GtkBox parent_instance;
    AdwComboRow *sheet_row;
    AdwComboRow *table_row;
    AdwComboRow *layout_row;
    GtkWidget *header_row;
    GtkSpinButton *header_spin;
    AdwComboRow *encoding_row;
    AdwBin *fields;

    LwImport *import;
    int index;
    GtkDropDown *columns[LW_MAX_IMPORT_FIELDS]; /* NULL for a field that is not on show */
    GtkDropDown *scales[LW_MAX_IMPORT_FIELDS];  /* NULL also for one with a single scale */
    gboolean showing; /* the widgets are being set, and their signals mean nothing */
};

G_DEFINE_FINAL_TYPE(LwMappingForm, lw_mapping_form, GTK_TYPE_BOX)

static const LwChoice encodings[] = {
    {"WINDOWS-1252", N_("Western European")},
    {"WINDOWS-1254", N_("Turkish")},
    {"WINDOWS-1250", N_("Central European")},
    {"WINDOWS-1251", N_("Cyrillic")},
    {"WINDOWS-1253", N_("Greek")},
    {"WINDOWS-1257", N_("Baltic")},
    {"MACINTOSH", N_("Western (Mac)")},
    {"CP932", N_("Japanese")},
    {"GB18030", N_("Simplified Chinese")},
    {"CP949", N_("Korean")},
};

static LwMapping *get_mapping(LwMappingForm *self)
{
    return lw_import_get_mapping(self->import, self->index);
}

/* The scales that a field takes, in the order of its drop-down. Returns how many. */
static int list_scales(const LwField *field, LwScale scales[LW_N_SCALES])
{
    int count = 0;
    for (int scale = 0; scale < LW_N_SCALES; scale++)
        if (lw_field_takes_scale(field, scale))
            scales[count++] = scale;
    return count;
}

static const char *get_scale_label(const LwField *field, LwScale scale)
{
    static const char *const labels[LW_N_SCALES] = {N_("seconds"), N_("minutes"), N_("hours"),
                                                    N_("percent"), N_("dates")};
    if (scale == LW_SCALE_STORED && field->kind == LW_FIELD_DAY)
        return _("day numbers");
    if (scale == LW_SCALE_STORED && field->unit == LW_UNIT_PERCENT)
        return _("fractions");
    return _(labels[scale]);
}

static void show_columns(LwMappingForm *self)
{
    const LwMapping *mapping = get_mapping(self);
    for (int i = 0; i < LW_MAX_IMPORT_FIELDS; i++) {
        const LwMappedColumn *column = &mapping->columns[i];
        if (self->columns[i] != NULL)
            gtk_drop_down_set_selected(self->columns[i], column->index + 1);
        if (self->scales[i] == NULL)
            continue;
        LwScale scales[LW_N_SCALES];
        int count = list_scales(lw_import_get_field(mapping->table, i), scales);
        for (int k = 0; k < count; k++)
            if (scales[k] == column->scale)
                gtk_drop_down_set_selected(self->scales[i], k);
        gtk_widget_set_visible(GTK_WIDGET(self->scales[i]), column->index != LW_NONE);
    }
}

static void on_field_selected(LwMappingForm *self, GParamSpec *property, GtkDropDown *chooser)
{
    if (self->showing)
        return;
    LwMapping *mapping = get_mapping(self);
    int selected = gtk_drop_down_get_selected(chooser);
    for (int i = 0; i < lw_import_count_fields(mapping->table); i++) {
        LwScale scales[LW_N_SCALES];
        if (chooser == self->columns[i]) {
            lw_mapping_set_column(mapping, i, selected - 1);
        } else if (chooser == self->scales[i] &&
                   selected < list_scales(lw_import_get_field(mapping->table, i), scales)) {
            mapping->columns[i].scale = scales[selected];
            mapping->columns[i].scale_assumed = FALSE;
        }
    }
    self->showing = TRUE;
    show_columns(self);
    self->showing = FALSE;
    g_signal_emit_by_name(self, "changed");
}

/* Long headers are cut short, or they would widen the whole form. */
static GtkDropDown *add_chooser(LwMappingForm *self, GtkBox *box, GtkStringList *items,
                                const char *name)
{
    g_autoptr(GtkListItemFactory) factory = lw_label_factory_new(CHOOSER_CHARACTERS);
    GtkDropDown *chooser =
        g_object_new(GTK_TYPE_DROP_DOWN, "model", items, "width-request", 200, NULL);
    g_autoptr(GtkListItemFactory) whole = g_object_ref(gtk_drop_down_get_factory(chooser));
    gtk_drop_down_set_factory(chooser, factory);
    gtk_drop_down_set_list_factory(chooser, whole);
    gtk_accessible_update_property(GTK_ACCESSIBLE(chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
    g_signal_connect_object(chooser, "notify::selected", G_CALLBACK(on_field_selected), self,
                            G_CONNECT_SWAPPED);
    gtk_box_append(box, GTK_WIDGET(chooser));
    return chooser;
}

static GtkStringList *list_columns(const LwMapping *mapping)
{
    GtkStringList *list = gtk_string_list_new((const char *const[]){_("None"), NULL});
    int count = MAX(lw_mapping_count_cells(mapping, mapping->header_row),
                    lw_mapping_count_cells(mapping, mapping->header_row + 1));
    for (int column = 0; column < MIN(count, LW_HEADER_COLUMNS); column++) {
        g_autofree char *place =
            mapping->sideways ? g_strdup_printf("%d", column + 1) : lw_column_dup_name(column);
        g_autofree char *header =
            lw_cell_dup_excerpt(lw_mapping_get_cell(mapping, mapping->header_row, column));
        gtk_string_list_take(list, g_strconcat(place, *header != '\0' ? ": " : "", header, NULL));
    }
    return list;
}

static GtkWidget *new_field_row(LwMappingForm *self, int index, GtkStringList *columns)
{
    LwTableId table = get_mapping(self)->table;
    const LwField *field = lw_import_get_field(table, index);
    gboolean required = field->required && index < lw_table_get(table)->n_fields;
    g_autofree char *title = g_markup_escape_text(_(field->label), -1);
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", required ? _("Required") : "",
                     "tooltip-text", _(field->help), NULL);
    GtkBox *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "valign",
                     GTK_ALIGN_CENTER, "margin-top", 6, "margin-bottom", 6, NULL);
    adw_action_row_add_suffix(row, GTK_WIDGET(box));
    self->columns[index] = add_chooser(self, box, columns, _(field->label));

    LwScale scales[LW_N_SCALES];
    int count = list_scales(field, scales);
    if (count > 1) {
        g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
        for (int k = 0; k < count; k++)
            gtk_string_list_append(labels, get_scale_label(field, scales[k]));
        /* Translators: the name of a drop-down for screen readers; %s is a field */
        g_autofree char *name = g_strdup_printf(_("Unit of %s"), _(field->label));
        self->scales[index] = add_chooser(self, box, labels, name);
    }
    return GTK_WIDGET(row);
}

static GtkWidget *new_fields(LwMappingForm *self)
{
    const LwMapping *mapping = get_mapping(self);
    memset(self->columns, 0, sizeof self->columns);
    memset(self->scales, 0, sizeof self->scales);
    if (mapping->table == LW_NONE)
        return NULL;
    AdwPreferencesGroup *group =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Which Column Holds What"), NULL);
    g_autoptr(GtkStringList) columns = list_columns(mapping);
    for (int i = 0; i < (mapping->grid ? 1 : lw_import_count_fields(mapping->table)); i++)
        adw_preferences_group_add(group, new_field_row(self, i, columns));
    show_columns(self);
    return GTK_WIDGET(group);
}

static void show_mapping(LwMappingForm *self)
{
    const LwMapping *mapping = get_mapping(self);
    self->showing = TRUE;
    adw_combo_row_set_selected(self->table_row, mapping->table + 1);
    adw_combo_row_set_selected(self->layout_row, mapping->grid);
    gtk_widget_set_visible(GTK_WIDGET(self->layout_row), mapping->table == LW_TABLE_ORDERS);
    gtk_spin_button_set_value(self->header_spin, mapping->header_row + 1);
    gtk_widget_set_visible(self->header_row, mapping->table != LW_NONE && !mapping->sideways);
    adw_bin_set_child(self->fields, new_fields(self));
    self->showing = FALSE;
    g_signal_emit_by_name(self, "changed");
}

static void on_sheet_selected(LwMappingForm *self)
{
    if (self->showing)
        return;
    self->index = adw_combo_row_get_selected(self->sheet_row);
    show_mapping(self);
}

static void on_table_selected(LwMappingForm *self)
{
    if (self->showing)
        return;
    LwMapping *mapping = get_mapping(self);
    mapping->table = (int)adw_combo_row_get_selected(self->table_row) - 1;
    if (mapping->table != LW_NONE)
        lw_mapping_guess(mapping, NULL);
    show_mapping(self);
}

static void on_layout_selected(LwMappingForm *self)
{
    if (self->showing)
        return;
    lw_mapping_set_grid(get_mapping(self), adw_combo_row_get_selected(self->layout_row) == 1);
    show_mapping(self);
}

static void on_header_row_changed(LwMappingForm *self)
{
    if (self->showing)
        return;
    lw_mapping_set_header_row(get_mapping(self),
                              gtk_spin_button_get_value_as_int(self->header_spin) - 1, NULL);
    show_mapping(self);
}

static void on_encoding_selected(LwMappingForm *self)
{
    guint selected = adw_combo_row_get_selected(self->encoding_row);
    if (!self->showing && selected < G_N_ELEMENTS(encodings))
        g_signal_emit_by_name(self, "encoding-chosen", encodings[selected].name);
}

/* A guess that is not in the list goes at its end. */
static void show_encoding(LwMappingForm *self)
{
    const char *current = self->import->encoding;
    for (guint i = 0; i < self->import->mappings->len && current == NULL; i++)
        current = lw_import_get_mapping(self->import, i)->sheet->guessed_encoding;
    gtk_widget_set_visible(GTK_WIDGET(self->encoding_row), current != NULL);
    g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
    guint selected = G_N_ELEMENTS(encodings);
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gtk_string_list_append(list, _(encodings[i].label));
        if (g_strcmp0(encodings[i].name, current) == 0)
            selected = i;
    }
    if (current != NULL && selected == G_N_ELEMENTS(encodings))
        gtk_string_list_append(list, current);
    adw_combo_row_set_model(self->encoding_row, G_LIST_MODEL(list));
    adw_combo_row_set_selected(self->encoding_row, selected);
}

void lw_mapping_form_show(LwMappingForm *self, LwImport *import, int index)
{
    self->import = import;
    self->index = index;
    self->showing = TRUE;
    g_autoptr(GtkStringList) sheets = gtk_string_list_new(NULL);
    for (guint i = 0; i < import->mappings->len; i++) {
        const LwMapping *mapping = lw_import_get_mapping(import, i);
        gboolean alone = mapping->sheet->workbook->sheets->len == 1;
        gtk_string_list_append(sheets, alone ? mapping->origin : mapping->sheet->name);
    }
    adw_combo_row_set_model(self->sheet_row, G_LIST_MODEL(sheets));
    adw_combo_row_set_selected(self->sheet_row, index);
    gtk_widget_set_visible(GTK_WIDGET(self->sheet_row), import->mappings->len > 1);
    show_encoding(self);
    show_mapping(self);
}

int lw_mapping_form_get_index(LwMappingForm *self)
{
    return self->index;
}

static void lw_mapping_form_dispose(GObject *object)
{
    LW_MAPPING_FORM(object)->showing = TRUE;
    G_OBJECT_CLASS(lw_mapping_form_parent_class)->dispose(object);
}

static void lw_mapping_form_class_init(LwMappingFormClass *class)
{
    G_OBJECT_CLASS(class)->dispose = lw_mapping_form_dispose;
    g_signal_new("changed", LW_TYPE_MAPPING_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("encoding-chosen", LW_TYPE_MAPPING_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/transfer/mapping-form.ui");
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, sheet_row);
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, table_row);
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, layout_row);
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, header_row);
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, header_spin);
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, encoding_row);
    gtk_widget_class_bind_template_child(widget_class, LwMappingForm, fields);
    gtk_widget_class_bind_template_callback(widget_class, on_sheet_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_table_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_layout_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_header_row_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_encoding_selected);
}

static void lw_mapping_form_init(LwMappingForm *self)
{
    self->showing = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    g_autoptr(GtkStringList) tables =
        gtk_string_list_new((const char *const[]){_("Nothing"), NULL});
    for (int table = 0; table < LW_N_TABLES; table++)
        gtk_string_list_append(tables, _(lw_table_get(table)->label));
    adw_combo_row_set_model(self->table_row, G_LIST_MODEL(tables));
}
