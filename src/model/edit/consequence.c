#include "model/edit/consequence.h"

#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define HALF_A_CENT 0.005
#define SMALL_AMOUNT 10.0

char *lw_describe_cost_change(const LwEvaluation *before, const LwEvaluation *after)
{
    double change = after->cost - before->cost;
    if (fabs(change) < HALF_A_CENT)
        return g_strdup(_("Costs the same"));
    g_autofree char *amount =
        lw_format_money(after->problem->plant, fabs(change), fabs(change) < SMALL_AMOUNT ? 2 : 0);
    return g_strdup_printf(change < 0 ? _("Saves %s") : _("Costs %s more"), amount);
}

static char *describe_breaches(const GPtrArray *breaches, int most)
{
    int count = (int)breaches->len;
    if (count == 0)
        return NULL;

    GString *text = g_string_new(NULL);
    for (int i = 0; i < MIN(count, most); i++)
        g_string_append_printf(text, "%s%s%s", i > 0 ? "\n" : "", count > 1 ? "• " : "",
                               ((const LwBreach *)breaches->pdata[i])->message);
    if (count > most) {
        g_string_append_c(text, '\n');
        g_string_append_printf(
            text, ngettext("It breaks %d more rule.", "It breaks %d more rules.", count - most),
            count - most);
    }
    return g_string_free(text, FALSE);
}

char *lw_edit_describe_breaches(const LwEdit *edit, int most)
{
    g_autoptr(GPtrArray) breaches = lw_edit_dup_new_breaches(edit);
    return describe_breaches(breaches, most);
}

char *lw_evaluation_describe_breaches(const LwEvaluation *evaluation, int most)
{
    g_autoptr(GPtrArray) breaches = g_ptr_array_new();
    for (int i = 0; i < evaluation->n_breaches; i++)
        g_ptr_array_add(breaches, &evaluation->breaches[i]);
    return describe_breaches(breaches, most);
}
