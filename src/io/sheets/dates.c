#include "io/sheets/values.h"

#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

#define MAX_DATE_BYTES 80

/* Folded, in English, German and Turkish. */
static const char *const months[12] = {
    "jan january januar janner oca ocak",
    "feb february februar sub subat",
    "mar march marz maerz mrz mart",
    "apr april nis nisan",
    "may mai mayis",
    "jun june juni haz haziran",
    "jul july juli tem temmuz",
    "aug august agu agustos",
    "sep sept september eyl eylul",
    "oct october okt oktober eki ekim",
    "nov november kas kasim",
    "dec december dez dezember ara aralik",
};
static const char fillers[] =
    "st nd rd th of mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday "
    "friday saturday sunday mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag "
    "samstag sonntag pzt sal car per cum cmt paz pazartesi sali carsamba persembe cuma cumartesi "
    "pazar";

typedef struct {
    int numbers[3];
    int digits[3];
    int n_numbers;
    int month; /* if it is named, else 0 */
} Parts;

int lw_make_date(int year, int month, int day)
{
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31 ||
        !g_date_valid_dmy(day, month, year))
        return 0;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, day, month, year);
    return g_date_get_julian(&date);
}

/* The index of `word` among `count` names of the locale, or -1. */
static int find_locale_name(const char *word, nl_item first, int count)
{
    for (int i = 0; i < count; i++) {
        g_autofree char *name = g_locale_to_utf8(nl_langinfo(first + i), -1, NULL, NULL, NULL);
        g_autofree char *folded = name != NULL ? lw_text_dup_folded(name) : NULL;
        if (g_strcmp0(folded, word) == 0)
            return i;
    }
    return -1;
}

static gboolean take_word(Parts *parts, const char *start, const char *end)
{
    g_autofree char *spelled = g_strndup(start, end - start);
    g_autofree char *word = lw_text_dup_folded(spelled);
    int month = -1;
    for (int i = 0; i < 12; i++)
        if (lw_words_contain(months[i], word))
            month = i;
    if (month < 0 && lw_words_contain(fillers, word))
        return TRUE;
    if (month < 0)
        month = MAX(find_locale_name(word, ABMON_1, 12), find_locale_name(word, MON_1, 12));
    if (month < 0)
        return find_locale_name(word, ABDAY_1, 7) >= 0 || find_locale_name(word, DAY_1, 7) >= 0;
    gboolean first = parts->month == 0;
    parts->month = month + 1;
    return first;
}

/* Where the time of day begins, else the end. */
static const char *find_time(const char *text)
{
    const char *p = strchr(text, ':');
    if (p == NULL)
        return text + strlen(text);
    while (p > text && g_ascii_isdigit(p[-1]))
        p--;
    return p > text && p[-1] == 'T' ? p - 1 : p;
}

static gboolean split(const char *text, Parts *parts)
{
    const char *end = find_time(text);
    for (const char *p = text; p < end;) {
        const char *start = p;
        gunichar c = g_utf8_get_char(p);
        if (g_ascii_isdigit(*p)) {
            p += strspn(p, "0123456789");
            if (parts->n_numbers == 3 || p - start > 8)
                return FALSE;
            parts->digits[parts->n_numbers] = p - start;
            parts->numbers[parts->n_numbers++] = g_ascii_strtoll(start, NULL, 10);
        } else if (g_unichar_isalpha(c)) {
            while (p < end && g_unichar_isalpha(g_utf8_get_char(p)))
                p = g_utf8_next_char(p);
            if (!take_word(parts, start, p))
                return FALSE;
        } else if (g_unichar_isspace(c) || strchr("./-,'()", *p) != NULL) {
            p = g_utf8_next_char(p);
        } else {
            return FALSE;
        }
    }
    return TRUE;
}

/* `year` is the index of its number, or -1 to take the year that comes nearest. */
static int assemble(const Parts *parts, int year, int month, int day, int near)
{
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, CLAMP(near, 1, LW_LAST_DATE));
    int near_year = g_date_get_year(&date);
    if (year >= 0 && parts->digits[year] == 4)
        return lw_make_date(parts->numbers[year], month, day);
    if (year >= 0 && parts->digits[year] != 2)
        return 0;
    if (year >= 0) {
        int ahead = (parts->numbers[year] - near_year % 100 + 150) % 100 - 50;
        return lw_make_date(near_year + ahead, month, day);
    }
    int best = 0;
    for (int y = near_year - 1; y <= near_year + 1; y++) {
        int candidate = lw_make_date(y, month, day);
        if (abs(candidate - near) < abs(best - near))
            best = candidate;
    }
    return best;
}

static int read_parts(const Parts *parts, LwDateOrder order, int near)
{
    const int *n = parts->numbers;
    int count = parts->n_numbers;
    if (parts->month != 0 && count == 2 && parts->digits[0] == 4)
        return assemble(parts, 0, parts->month, n[1], near);
    if (parts->month != 0)
        return count == 1 || count == 2
                   ? assemble(parts, count == 2 ? 1 : -1, parts->month, n[0], near)
                   : 0;
    if (count == 1 && parts->digits[0] == 8 && (n[0] / 1000000 == 19 || n[0] / 1000000 == 20))
        return lw_make_date(n[0] / 10000, n[0] / 100 % 100, n[0] % 100);
    if (count == 3 && (parts->digits[0] == 4 || order == LW_ORDER_YMD))
        return assemble(parts, 0, n[1], n[2], near);
    if (count < 2 || order == LW_ORDER_YMD)
        return 0;
    int year = count == 3 ? 2 : -1;
    return order == LW_ORDER_DMY ? assemble(parts, year, n[1], n[0], near)
                                 : assemble(parts, year, n[0], n[1], near);
}

gboolean lw_parse_date(const char *text, LwDateOrder order, int near, int *julian)
{
    Parts parts = {0};
    if (strnlen(text, MAX_DATE_BYTES) == MAX_DATE_BYTES || !split(text, &parts))
        return FALSE;
    int day = read_parts(&parts, order, near);
    if (day != 0)
        *julian = day;
    return day != 0;
}

gboolean lw_parse_typed_date(const char *text, int near, int *julian)
{
    /* Even where the month comes first, nobody writes it first with dots. */
    gboolean month_first = g_str_has_prefix(nl_langinfo(D_FMT), "%m") && strchr(text, '.') == NULL;
    return lw_parse_date(text, month_first ? LW_ORDER_MDY : LW_ORDER_DMY, near, julian) ||
           lw_parse_date(text, month_first ? LW_ORDER_DMY : LW_ORDER_MDY, near, julian);
}
