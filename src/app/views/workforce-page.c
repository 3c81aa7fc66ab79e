#include "app/views/views.h"

#include "analysis/workforce.h"
#include "app/widgets/tile.h"
#include "charts/plan/workforce-charts.h"
#include "model/format.h"

#include <glib/gi18n.h>

enum {
    FREE_TILE = LW_SHIFTS,
    IDLE_TILE,
    OVERTIME_TILE,
    N_TILES,
};

struct _LwWorkforcePage {
    AdwBin parent;
    GtkBox *tile_box;
    LwTile *tiles[N_TILES];
    GtkBox *day_charts;
    LwChartView *operators;
    LwChartView *overtime;
    LwChartView *roster;
};

G_DEFINE_FINAL_TYPE(LwWorkforcePage, lw_workforce_page, ADW_TYPE_BIN)

static void show_crew(LwTile *tile, const LwEvaluation *evaluation, LwStaffing staffing, int shift)
{
    int paid = staffing.working[shift] + staffing.idle[shift];
    g_autofree char *crew = lw_format_number(evaluation->crews[shift], 0);
    g_autofree char *share = lw_format_share((double)staffing.working[shift] / MAX(paid, 1));
    /* Translators: follows the number of operators in a shift; %s is a percentage. */
    g_autofree char *detail =
        g_strdup_printf(_("in the crew, at work on %s of paid shifts"), share);

    lw_tile_set(tile, lw_shift_get_label(shift), crew, paid > 0 ? detail : _("no crew"),
                LW_TONE_PLAIN);
}

static void show_tiles(LwWorkforcePage *self, const LwEvaluation *evaluation)
{
    LwStaffing staffing = lw_get_staffing(evaluation, LW_NONE);
    g_autoptr(LwFigures) figures = lw_figures_new(evaluation);
    const LwFigure *overtime = &figures->items[LW_FIGURE_OVERTIME];
    const LwFigure *operators = &figures->items[LW_FIGURE_OPERATORS];
    g_autofree char *spare = lw_format_number(lw_count_free_operators(evaluation), 0);
    g_autofree char *idle = lw_format_number(staffing.all_idle, 0);

    for (int shift = 0; shift < LW_SHIFTS; shift++)
        show_crew(self->tiles[shift], evaluation, staffing, shift);
    lw_tile_set(self->tiles[FREE_TILE], _("Free operators"), spare, operators->detail,
                operators->tone);
    lw_tile_set(self->tiles[IDLE_TILE], _("Idle shifts"), idle, _("paid, but with no machine open"),
                LW_TONE_PLAIN);
    lw_tile_set(self->tiles[OVERTIME_TILE], overtime->label, overtime->value, overtime->detail,
                overtime->tone);
}

void lw_workforce_page_refresh(GtkWidget *page)
{
    LwWorkforcePage *self = LW_WORKFORCE_PAGE(page);
    const LwEvaluation *evaluation = lw_view_get_evaluation(page);

    if (evaluation == NULL)
        return;
    show_tiles(self, evaluation);
    lw_view_arrange(self->day_charts, evaluation->problem->days <= LW_HALF_PAGE_DAYS);
    lw_chart_view_take_chart(self->operators, lw_operators_chart_new(evaluation));
    lw_chart_view_take_chart(self->overtime, lw_overtime_chart_new(evaluation));
    lw_chart_view_take_chart(self->roster, lw_roster_chart_new(evaluation));
}

static void lw_workforce_page_class_init(LwWorkforcePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    lw_view_class_set_template(widget_class, "workforce-page");
    gtk_widget_class_bind_template_child(widget_class, LwWorkforcePage, tile_box);
    gtk_widget_class_bind_template_child(widget_class, LwWorkforcePage, day_charts);
    gtk_widget_class_bind_template_child(widget_class, LwWorkforcePage, operators);
    gtk_widget_class_bind_template_child(widget_class, LwWorkforcePage, overtime);
    gtk_widget_class_bind_template_child(widget_class, LwWorkforcePage, roster);
}

static void lw_workforce_page_init(LwWorkforcePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < N_TILES; i++) {
        self->tiles[i] = LW_TILE(lw_tile_new());
        gtk_box_append(self->tile_box, GTK_WIDGET(self->tiles[i]));
    }
}
