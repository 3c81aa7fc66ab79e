#include "model/format.h"

#include "model/clock.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>

/* The C locale has no thousands mark, and long amounts are hard to read without one. */
static const char *get_thousands_mark(const struct lconv *conventions)
{
    if (*conventions->thousands_sep != '\0' &&
        g_utf8_validate(conventions->thousands_sep, -1, NULL))
        return conventions->thousands_sep;
    return g_str_equal(conventions->decimal_point, ",") ? "." : ",";
}

char *lw_format_number(double value, int decimals)
{
    g_autofree char *plain = g_strdup_printf("%.*f", decimals, fabs(value));
    size_t digits = strspn(plain, "0123456789");
    gboolean shows_zero = strpbrk(plain, "123456789") == NULL;
    const char *mark = get_thousands_mark(localeconv());

    GString *text = g_string_new(value < 0 && !shows_zero ? "-" : "");
    for (size_t i = 0; i < digits; i++) {
        if (i > 0 && (digits - i) % 3 == 0)
            g_string_append(text, mark);
        g_string_append_c(text, plain[i]);
    }
    return g_string_free(g_string_append(text, plain + digits), FALSE);
}

char *lw_format_money(const LwPlant *plant, double amount, int decimals)
{
    g_autofree char *number = lw_format_number(amount, decimals);
    if (plant->settings.currency == NULL)
        return g_steal_pointer(&number);
    return g_strconcat(number, "\u00A0", plant->settings.currency, NULL);
}

char *lw_format_percent(double fraction, int decimals)
{
    g_autofree char *number = lw_format_number(fraction * 100, decimals);
    /* Translators: a percentage, such as 1.8%. */
    return g_strdup_printf(_("%s%%"), number);
}

char *lw_format_gap(double gap)
{
    int decimals = gap < 0.01 ? 2 : 1;
    double steps = 100 * pow(10, decimals);
    return lw_format_percent(ceil(gap * steps - 1e-9) / steps, decimals);
}

char *lw_format_duration(double seconds)
{
    double minutes = round(seconds / 60);
    if (fabs(seconds) < 59.5)
        return g_strdup_printf(_("%.0f s"), round(seconds) + 0.0);
    if (minutes < 60)
        return g_strdup_printf(_("%.0f min"), minutes);
    return g_strdup_printf(_("%.0f h %02.0f min"), floor(minutes / 60), fmod(minutes, 60));
}

static char *format_day_as(const LwPlant *plant, int day, const char *format)
{
    g_autoptr(GDateTime) time = lw_clock_dup_time(plant, day, 0);
    return g_date_time_format(time, format);
}

char *lw_format_day(const LwPlant *plant, int day)
{
    /* Translators: a g_date_time_format() pattern for "Mon 4 Jan". xgettext:no-c-format */
    return format_day_as(plant, day, _("%a %-d %b"));
}

char *lw_format_date(const LwPlant *plant, int day)
{
    /* Translators: a g_date_time_format() pattern for "4 Jan 2027". xgettext:no-c-format */
    return format_day_as(plant, day, _("%-d %b %Y"));
}
