#include "charts/gantt/labels.h"

#include <math.h>

#define MOST_CACHED_LABELS 8000
#define MIN_NAMES_WIDTH 76.0
#define MAX_NAMES_WIDTH 210.0
#define NAME_PADDING 24.0
/* Only the longest names, by their letters, are measured. */
#define MEASURED_LENGTH_SLACK 3
#define MOST_MEASURED_NAMES 200
#define MAX_CALLOUT_WIDTH 420.0
#define CALLOUT_GAP 4.0

static const LwTextStyle label_style = {LW_TEXT_SMALL};

typedef struct {
    PangoLayout *layout;
    int width;
    int height;
} Label;

struct LwGanttLabels {
    GHashTable *by_weight[2]; /* from text to Label */
};

static void label_free(gpointer data)
{
    Label *label = data;
    g_object_unref(label->layout);
    g_free(label);
}

LwGanttLabels *lw_gantt_labels_new(void)
{
    LwGanttLabels *labels = g_new(LwGanttLabels, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(labels->by_weight); i++)
        labels->by_weight[i] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, label_free);
    return labels;
}

void lw_gantt_labels_free(LwGanttLabels *labels)
{
    for (gsize i = 0; i < G_N_ELEMENTS(labels->by_weight); i++)
        g_hash_table_unref(labels->by_weight[i]);
    g_free(labels);
}

/* The label lasts until the next call. */
static const Label *get_label(LwGanttLabels *labels, LwCanvas *canvas, const char *text,
                              gboolean bold)
{
    GHashTable *cache = labels->by_weight[bold ? 1 : 0];
    Label *label = g_hash_table_lookup(cache, text);
    if (label != NULL)
        return label;
    if (g_hash_table_size(cache) >= MOST_CACHED_LABELS)
        g_hash_table_remove_all(cache);
    label = g_new(Label, 1);
    label->layout = lw_text_new_layout(canvas, text, (LwTextStyle){label_style.size, bold});
    pango_layout_get_pixel_size(label->layout, &label->width, &label->height);
    g_hash_table_insert(cache, g_strdup(text), label);
    return label;
}

double lw_gantt_labels_measure(LwGanttLabels *labels, LwCanvas *canvas, const char *text,
                               gboolean bold)
{
    return get_label(labels, canvas, text, bold)->width;
}

/* The longest beginning of the text that leaves room for an ellipsis, with it; else NULL. */
static char *dup_shortened(LwGanttLabels *labels, LwCanvas *canvas, const char *text, gboolean bold,
                           double width)
{
    double room = width - lw_gantt_labels_measure(labels, canvas, "…", bold);
    int length;
    pango_layout_xy_to_index(get_label(labels, canvas, text, bold)->layout,
                             pango_units_from_double(MAX(room, 0)), 0, &length, NULL);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return length > 0 ? g_strdup_printf("%.*s…", length, text) : NULL;
}

void lw_gantt_labels_draw(LwGanttLabels *labels, LwCanvas *canvas, const char *text, gboolean bold,
                          LwBox box, LwColor color)
{
    const Label *label = get_label(labels, canvas, text, bold);
    if (label->width > box.width) {
        g_autofree char *shortened = dup_shortened(labels, canvas, text, bold, box.width);
        label = shortened != NULL ? get_label(labels, canvas, shortened, bold) : NULL;
    }
    /* Right-to-left text is not cut where its width says. */
    if (label == NULL || label->width > box.width + 1) {
        lw_text_draw(canvas, text, (LwTextStyle){label_style.size, bold}, box, color);
        return;
    }
    lw_color_apply(color, canvas->cr);
    cairo_move_to(canvas->cr, round(box.x), round(box.y + (box.height - label->height) / 2));
    pango_cairo_show_layout(canvas->cr, label->layout);
    cairo_new_path(canvas->cr);
}

static const char *get_row_name(const LwGantt *gantt, int row)
{
    return lw_label(lw_gantt_get_row_item(gantt, &gantt->rows[row]));
}

double lw_gantt_get_names_width(const LwGantt *gantt)
{
    glong longest = 0;
    for (int i = 0; i < gantt->n_rows; i++)
        longest = MAX(longest, g_utf8_strlen(get_row_name(gantt, i), -1));

    double width = 0;
    for (int i = 0, measured = 0; i < gantt->n_rows && measured < MOST_MEASURED_NAMES; i++) {
        const char *name = get_row_name(gantt, i);
        if (g_utf8_strlen(name, -1) < longest - MEASURED_LENGTH_SLACK)
            continue;
        LwTextStyle style = {label_style.size, gantt->rows[i].kind == LW_GANTT_ROW_TYPE};
        width = fmax(width, lw_text_get_width(name, style));
        measured++;
    }
    return CLAMP(width + NAME_PADDING, MIN_NAMES_WIDTH, MAX_NAMES_WIDTH);
}

LwBox lw_gantt_get_label_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot)
{
    LwBox box = lw_gantt_get_bar_box(gantt, viewport, lot);
    double right = MIN(box.x + box.width, viewport->width) - LW_GANTT_LABEL_PADDING;
    box.x = MAX(box.x, viewport->names_width) + LW_GANTT_LABEL_PADDING;
    if (gantt->evaluation->lots[lot].locked)
        box.x += LW_GANTT_LOCK_WIDTH;
    box.width = right - box.x;
    return box;
}

static double measure_product(const LwGantt *gantt, int lot)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    return lw_text_get_width(lw_label(&plant->products[gantt->evaluation->lots[lot].product]),
                             label_style);
}

gboolean lw_gantt_label_fits(const LwGantt *gantt, const LwGanttViewport *viewport, int lot)
{
    return measure_product(gantt, lot) <= lw_gantt_get_label_box(gantt, viewport, lot).width;
}

LwBox lw_gantt_get_callout_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot)
{
    LwBox bar = lw_gantt_get_bar_box(gantt, viewport, lot);
    double width = fmin(measure_product(gantt, lot), MAX_CALLOUT_WIDTH) + LW_GANTT_LABEL_PADDING;
    double x = bar.x + MIN(bar.width / 2, LW_GANTT_LABEL_PADDING);
    return (LwBox){x + width <= viewport->width ? x : x - width,
                   bar.y + bar.height + 1 +
                       (gantt->bars[lot].callout - 1) * LW_GANTT_CALLOUT_HEIGHT,
                   width, LW_GANTT_CALLOUT_HEIGHT};
}

/* Goes from right to left, so that a lower label's line passes beside the labels above it. Returns
 * the number of lines. */
static int place_row_callouts(LwGantt *gantt, const LwGanttViewport *viewport,
                              const LwGanttRow *row, int first_day, int end_day)
{
    g_autoptr(GArray) left_edges = g_array_new(FALSE, FALSE, sizeof(double));
    int first = lw_gantt_find_day(gantt, row, first_day);
    for (int i = lw_gantt_find_day(gantt, row, end_day) - 1; i >= first; i--) {
        int lot = row->lots[i];
        gantt->bars[lot].callout = 0;
        if (lw_gantt_label_fits(gantt, viewport, lot))
            continue;
        LwBox box = lw_gantt_get_callout_box(gantt, viewport, lot);
        guint line = 0;
        while (line < left_edges->len &&
               box.x + box.width + CALLOUT_GAP > g_array_index(left_edges, double, line))
            line++;
        g_array_set_size(left_edges, MAX(left_edges->len, line + 1));
        g_array_index(left_edges, double, line) = box.x;
        gantt->bars[lot].callout = (int)line + 1;
    }
    return (int)left_edges->len;
}

void lw_gantt_place_callouts(LwGantt *gantt, const LwGanttViewport *viewport)
{
    int first_day, end_day;
    lw_gantt_viewport_get_days(viewport, gantt->evaluation->problem->days, &first_day, &end_day);
    double top = 0;
    for (int i = 0; i < gantt->n_rows; i++) {
        LwGanttRow *row = &gantt->rows[i];
        row->top = top;
        if (row->kind != LW_GANTT_ROW_TYPE) {
            int lines = place_row_callouts(gantt, viewport, row, first_day, end_day);
            row->height =
                LW_GANTT_ROW_HEIGHT + (lines > 0 ? lines * LW_GANTT_CALLOUT_HEIGHT - 2 : 0);
        }
        top += row->height;
    }
}
