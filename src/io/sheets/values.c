#include "io/sheets/values.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#define MAX_NUMBER_BYTES 400
#define MINUS_SIGN 0x2212
#define DOTLESS_I 0x131

static gboolean is_blank(gunichar c)
{
    return g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT;
}

char *lw_text_dup_trimmed(const char *text)
{
    while (*text != '\0' && is_blank(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    const char *end = text + strlen(text);
    while (end > text && is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    return g_strndup(text, end - text);
}

char *lw_text_dup_folded(const char *text)
{
    GString *folded = g_string_new(NULL);
    for (const char *p = text; *p != '\0'; p = g_utf8_next_char(p)) {
        gunichar base = g_utf8_get_char(p);
        if (base >= 0x80)
            g_unichar_fully_decompose(base, TRUE, &base, 1);
        if (base == DOTLESS_I)
            base = 'i';
        if (g_unichar_isalnum(base))
            g_string_append_unichar(folded, g_unichar_tolower(base));
    }
    return g_string_free(folded, FALSE);
}

gboolean lw_words_contain(const char *words, const char *word)
{
    size_t length = strlen(word);
    if (length == 0)
        return FALSE;
    for (const char *p = strstr(words, word); p != NULL; p = strstr(p + 1, word))
        if ((p == words || p[-1] == ' ') && (p[length] == '\0' || p[length] == ' '))
            return TRUE;
    return FALSE;
}

typedef struct {
    int signs;
    gboolean negative;
    gboolean percent;
    int brackets;
} Affixes;

/* Skips what may stand around a number: signs, brackets, a currency and the percent sign. */
static const char *skip_affixes(const char *p, Affixes *affixes)
{
    static const char *const currencies[] = {"EUR", "USD", "GBP", "CHF", "TRY", "TL"};
    while (*p != '\0') {
        gunichar c = g_utf8_get_char(p);
        const char *next = g_utf8_next_char(p);
        if (c == '-' || c == MINUS_SIGN || c == '+' || c == '(') {
            affixes->signs++;
            affixes->negative = c != '+';
            affixes->brackets += c == '(';
        } else if (c == ')') {
            affixes->brackets--;
        } else if (c == '%') {
            affixes->percent = TRUE;
        } else if (!is_blank(c) && g_unichar_type(c) != G_UNICODE_CURRENCY_SYMBOL) {
            next = NULL;
            for (size_t i = 0; i < G_N_ELEMENTS(currencies); i++)
                if (g_str_has_prefix(p, currencies[i]))
                    next = p + strlen(currencies[i]);
            if (next == NULL)
                break;
        }
        p = next;
    }
    return p;
}

static size_t count_digits(const char *p)
{
    return strspn(p, "0123456789");
}

static gboolean is_thousands_mark(gunichar c, LwDecimalMark mark)
{
    return c == (mark == LW_DECIMAL_POINT ? ',' : '.') || c == '\'' || c == 0x2019 ||
           g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR;
}

/* Copies the digits before the decimal mark. NULL if thousands marks stand in odd places. Groups
 * of two are the Indian way: 1,23,456. */
static const char *copy_whole_part(const char *p, LwDecimalMark mark, GString *plain)
{
    size_t group = count_digits(p);
    gboolean may_group = group >= 1 && group <= 3 && *p != '0';
    gunichar separator = 0;
    g_string_append_len(plain, p, group);
    p += group;
    while (is_thousands_mark(g_utf8_get_char(p), mark) && g_ascii_isdigit(*g_utf8_next_char(p))) {
        if (!may_group || (separator != 0 && separator != g_utf8_get_char(p)))
            return NULL;
        separator = g_utf8_get_char(p);
        p = g_utf8_next_char(p);
        group = count_digits(p);
        may_group = group == 3 || (group == 2 && separator == ',');
        g_string_append_len(plain, p, group);
        p += group;
    }
    return separator == 0 || group == 3 ? p : NULL;
}

gboolean lw_parse_number(const char *text, LwDecimalMark mark, double *value, gboolean *percent)
{
    if (strnlen(text, MAX_NUMBER_BYTES) == MAX_NUMBER_BYTES)
        return FALSE;
    Affixes affixes = {0};
    g_autoptr(GString) plain = g_string_new(NULL);
    const char *p = copy_whole_part(skip_affixes(text, &affixes), mark, plain);
    if (p == NULL)
        return FALSE;
    if (*p == (mark == LW_DECIMAL_POINT ? '.' : ',')) {
        size_t decimals = count_digits(++p);
        if (decimals > 0)
            g_string_append_len(g_string_append_c(plain, '.'), p, decimals);
        p += decimals;
    }
    if (plain->len == 0)
        return FALSE;
    if (*p == 'e' || *p == 'E') {
        size_t prefix = p[1] == '+' || p[1] == '-' ? 2 : 1;
        size_t length = count_digits(p + prefix) > 0 ? prefix + count_digits(p + prefix) : 0;
        g_string_append_len(plain, p, length);
        p += length;
    }
    if (*skip_affixes(p, &affixes) != '\0' || affixes.signs > 1 || affixes.brackets != 0)
        return FALSE;

    double number = g_ascii_strtod(plain->str, NULL);
    if (!isfinite(number))
        return FALSE;
    *value = affixes.negative && number != 0 ? -number : number;
    if (percent != NULL)
        *percent = affixes.percent;
    return TRUE;
}

gboolean lw_parse_typed_number(const char *text, double *value)
{
    gboolean comma = localeconv()->decimal_point[0] == ',';
    return lw_parse_number(text, comma ? LW_DECIMAL_COMMA : LW_DECIMAL_POINT, value, NULL) ||
           lw_parse_number(text, comma ? LW_DECIMAL_POINT : LW_DECIMAL_COMMA, value, NULL);
}

gboolean lw_parse_flag(const char *text, gboolean *flag)
{
    g_autofree char *trimmed = lw_text_dup_trimmed(text);
    g_autofree char *word =
        g_ascii_isalpha(*trimmed) ? lw_text_dup_folded(text) : g_strdup(trimmed);
    gboolean yes = lw_words_contain("1 true t yes y x on wahr ja j dogru evet e", word) ||
                   lw_words_contain("✓ ✔", trimmed);
    if (!yes && !lw_words_contain("0 false f no n off falsch nein yanlis hayir h", word))
        return FALSE;
    *flag = yes;
    return TRUE;
}
