/* Numbers, dates and flags as people type them and as their programs save them. */
#pragma once

#include <glib.h>

/* The days, as g_date_get_julian() counts, from which spreadsheets count their dates. */
#define LW_SERIAL_ZERO_1900 693594
#define LW_SERIAL_ZERO_1904 695056
#define LW_LAST_DATE 3652059 /* 9999-12-31 */

typedef enum {
    LW_DECIMAL_POINT,
    LW_DECIMAL_COMMA,
} LwDecimalMark;

typedef enum {
    LW_ORDER_DMY,
    LW_ORDER_MDY,
    LW_ORDER_YMD, /* a year of four digits is found wherever it stands */
} LwDateOrder;

/* Reads "1,234.5", "1 234.5", "1'234.5", "$12", "12-", "1E5" or "2%" with that decimal mark.
 * Thousands marks must stand in their places. "2%" gives 2 and sets `percent`, which may be NULL.
 */
gboolean lw_parse_number(const char *text, LwDecimalMark mark, double *value, gboolean *percent);
/* With either mark. Where both would do, as in "1.200", the locale's decides. */
gboolean lw_parse_typed_number(const char *text, double *value);

/* Reads "2027-01-04", "20270104", "4.1.27", "Mon 4 Jan" or "January 4th, 2027 06:00", with months
 * in English, German, Turkish or the locale's language. `near` is a day that supplies a missing
 * year or century. Days count as g_date_get_julian() does. */
gboolean lw_parse_date(const char *text, LwDateOrder order, int near, int *julian);
/* In either order. Where both would do, as in "3/4/2027", the locale's decides. */
gboolean lw_parse_typed_date(const char *text, int near, int *julian);
/* 0 if there is no such day. */
int lw_make_date(int year, int month, int day);

/* Reads yes, no, true, false, 1, 0, x and their German and Turkish kin. */
gboolean lw_parse_flag(const char *text, gboolean *flag);

/* Without the spaces around it, non-breaking and invisible ones included. */
char *lw_text_dup_trimmed(const char *text);
/* Its letters and digits in lower case, without accents: "Kalıp No." gives "kalipno". */
char *lw_text_dup_folded(const char *text);
/* Whether `word` is one of `words`, which are separated by single spaces. */
gboolean lw_words_contain(const char *words, const char *word);
