#include "charts/legend.h"

#include "charts/text.h"

#include <math.h>

#define LINE_HEIGHT 20.0
#define SWATCH 11.0
#define LINE_SWATCH 21.0
#define LABEL_GAP 5.0
#define ENTRY_GAP 12.0

/* Returns the height. Without a canvas it only measures. */
static double flow(const LwLegendEntry *entries, int n_entries, LwCanvas *canvas, LwBox box)
{
    double x = 0, y = 0;

    for (int i = 0; i < n_entries; i++) {
        LwMark mark = entries[i].mark;
        double swatch = lw_mark_is_bar(mark) ? SWATCH : LINE_SWATCH;
        double label = fmin(lw_text_get_width(entries[i].label, (LwTextStyle){0}),
                            box.width - swatch - LABEL_GAP);

        if (x > 0 && x + swatch + LABEL_GAP + label > box.width) {
            x = 0;
            y += LINE_HEIGHT;
        }
        if (canvas != NULL) {
            lw_canvas_draw_mark(
                canvas, (LwBox){box.x + x, box.y + y + (LINE_HEIGHT - SWATCH) / 2, swatch, SWATCH},
                mark, lw_canvas_get_color(canvas, entries[i].ink));
            lw_text_draw(canvas, entries[i].label, (LwTextStyle){0},
                         (LwBox){box.x + x + swatch + LABEL_GAP, box.y + y, label, LINE_HEIGHT},
                         lw_canvas_get_color(canvas, LW_INK_TEXT));
        }
        x += swatch + LABEL_GAP + label + ENTRY_GAP;
    }
    return n_entries > 0 ? y + LINE_HEIGHT : 0;
}

double lw_legend_get_height(const LwLegendEntry *entries, int n_entries, double width)
{
    return flow(entries, n_entries, NULL, (LwBox){.width = width});
}

void lw_legend_draw(const LwLegendEntry *entries, int n_entries, LwCanvas *canvas, LwBox box)
{
    flow(entries, n_entries, canvas, box);
}
