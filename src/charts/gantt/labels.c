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

/* The widths that labels are fitted to go in such steps, so that bars share them. */
#define WIDTH_STEP 4

typedef struct {
    char *text;
    gboolean bold;
    int width; /* 0 for one whole line */
    int lines;
} Key;

typedef struct {
    Key key;
    LwGanttLabel label;
} Entry;

struct LwGanttLabels {
    GHashTable *entries; /* a set of Entry */
};

static guint hash_key(gconstpointer data)
{
    const Key *key = data;
    return g_str_hash(key->text) * 31 + (guint)key->width;
}

static gboolean keys_equal(gconstpointer first, gconstpointer second)
{
    const Key *a = first;
    const Key *b = second;
    return a->width == b->width && a->lines == b->lines && a->bold == b->bold &&
           g_str_equal(a->text, b->text);
}

static void entry_free(gpointer data)
{
    Entry *entry = data;
    g_object_unref(entry->label.layout);
    g_free(entry->key.text);
    g_free(entry);
}

LwGanttLabels *lw_gantt_labels_new(void)
{
    LwGanttLabels *labels = g_new(LwGanttLabels, 1);
    labels->entries = g_hash_table_new_full(hash_key, keys_equal, entry_free, NULL);
    return labels;
}

void lw_gantt_labels_free(LwGanttLabels *labels)
{
    g_hash_table_unref(labels->entries);
    g_free(labels);
}

static LwGanttLabel shape(LwCanvas *canvas, Key key)
{
    LwGanttLabel label = {
        lw_text_new_layout(canvas, key.text, (LwTextStyle){label_style.size, key.bold})};
    if (key.width > 0) {
        pango_layout_set_width(label.layout, key.width * PANGO_SCALE);
        pango_layout_set_height(label.layout, -key.lines);
        pango_layout_set_wrap(label.layout, PANGO_WRAP_WORD);
        pango_layout_set_ellipsize(label.layout, PANGO_ELLIPSIZE_END);
    }
    pango_layout_get_pixel_size(label.layout, &label.width, &label.height);
    label.lines = pango_layout_get_line_count(label.layout);
    label.is_cut = pango_layout_is_ellipsized(label.layout);
    return label;
}

static const LwGanttLabel *get_label(LwGanttLabels *labels, LwCanvas *canvas, Key key)
{
    Entry *entry = g_hash_table_lookup(labels->entries, &key);
    if (entry != NULL)
        return &entry->label;
    if (g_hash_table_size(labels->entries) >= MOST_CACHED_LABELS)
        g_hash_table_remove_all(labels->entries);
    entry = g_new(Entry, 1);
    *entry = (Entry){key, shape(canvas, key)};
    entry->key.text = g_strdup(key.text);
    g_hash_table_add(labels->entries, entry);
    return &entry->label;
}

double lw_gantt_labels_measure(LwGanttLabels *labels, LwCanvas *canvas, const char *text,
                               gboolean bold)
{
    return get_label(labels, canvas, (Key){(char *)text, bold})->width;
}

static int count_lines(LwBox box)
{
    return MAX((int)(box.height / LW_GANTT_LINE_HEIGHT), 1);
}

const LwGanttLabel *lw_gantt_labels_fit(LwGanttLabels *labels, LwCanvas *canvas, const char *text,
                                        gboolean bold, LwBox box)
{
    Key key = {(char *)text, bold};
    const LwGanttLabel *label = get_label(labels, canvas, key);
    if (label->width <= box.width)
        return label;
    key.width = MAX((int)box.width / WIDTH_STEP, 1) * WIDTH_STEP;
    /* Each line fewer ends before a word that is too long, or cuts it. */
    for (key.lines = count_lines(box); key.lines > 0; key.lines--) {
        label = get_label(labels, canvas, key);
        if (label->width <= box.width + 1)
            break;
    }
    return label;
}

void lw_gantt_label_show(const LwGanttLabel *label, LwCanvas *canvas, LwBox box, LwColor color)
{
    if (label->width > box.width + 1)
        return;
    lw_color_apply(color, canvas->cr);
    cairo_move_to(canvas->cr, round(box.x), round(box.y + (box.height - label->height) / 2));
    pango_cairo_show_layout(canvas->cr, label->layout);
    cairo_new_path(canvas->cr);
}

void lw_gantt_labels_draw(LwGanttLabels *labels, LwCanvas *canvas, const char *text, gboolean bold,
                          LwBox box, LwColor color)
{
    lw_gantt_label_show(lw_gantt_labels_fit(labels, canvas, text, bold, box), canvas, box, color);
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

static const char *get_product_label(const LwGantt *gantt, int lot)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    return lw_label(&plant->products[gantt->evaluation->lots[lot].product]);
}

static gboolean fits_on_lines(const char *text, double width, int lines)
{
    while (lw_text_get_width(text, label_style) > width) {
        const char *rest = NULL;
        for (const char *space = strchr(text, ' '); space != NULL; space = strchr(space + 1, ' ')) {
            g_autofree char *line = g_strndup(text, space + 1 - text);
            if (lw_text_get_width(line, label_style) > width)
                break;
            rest = space + 1;
        }
        if (rest == NULL || --lines == 0)
            return FALSE;
        text = rest;
    }
    return TRUE;
}

gboolean lw_gantt_label_fits(const LwGantt *gantt, const LwGanttViewport *viewport, int lot)
{
    const char *text = get_product_label(gantt, lot);
    LwBox box = lw_gantt_get_label_box(gantt, viewport, lot);
    if (box.width < LW_GANTT_LEAST_LABEL_WIDTH)
        return FALSE;
    return lw_text_get_width(text, label_style) <= box.width ||
           (count_lines(box) > 1 && fits_on_lines(text, box.width - WIDTH_STEP, count_lines(box)));
}

LwBox lw_gantt_get_callout_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot)
{
    LwBox bar = lw_gantt_get_bar_box(gantt, viewport, lot);
    double width =
        fmin(lw_text_get_width(get_product_label(gantt, lot), label_style), MAX_CALLOUT_WIDTH) +
        LW_GANTT_LABEL_PADDING;
    double x = bar.x + MIN(bar.width / 2, LW_GANTT_LABEL_PADDING);
    return (LwBox){x + width <= viewport->width ? x : x - width,
                   bar.y + bar.height + 1 + (gantt->bars[lot].callout - 1) * LW_GANTT_LINE_HEIGHT,
                   width, LW_GANTT_LINE_HEIGHT};
}

/* Goes from right to left, so that most lines to lower labels pass beside those above. Returns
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
            row->height = gantt->row_height + (lines > 0 ? lines * LW_GANTT_LINE_HEIGHT - 2 : 0);
        }
        top += row->height;
    }
}
