/* Recognising tables and fields by what people call them, in English, German and Turkish. */
#pragma once

#include "io/sheets/import/mapping.h"

/* A header, ready for comparing. Its words are folded and joined. */
typedef struct {
    char *whole; /* NULL for a cell that is no header */
    char *stem;  /* without the unit and what stands in brackets */
    int scale;   /* the LwScale that it names, or LW_NONE */
} LwHeader;

LwHeader lw_header_parse(const char *text);
LwHeader lw_header_from_cell(const LwCell *cell);
void lw_header_clear(LwHeader *header);

typedef struct {
    LwHeader name;
    LwHeader label;
    LwHeader local_label;
    const char *synonyms;
} LwFieldNames;

LwFieldNames lw_field_names_make(LwTableId table, const LwField *field);
void lw_field_names_clear(LwFieldNames *names);

enum {
    LW_MATCH_NONE,
    LW_MATCH_SYNONYM,
    LW_MATCH_LABEL,
    LW_MATCH_NAME,
    LW_MATCH_CHOSEN,
};

int lw_header_match(const LwHeader *header, const LwFieldNames *names);
/* Whether numbers under the header count days from the plant's first, rather than being dates. */
gboolean lw_header_means_day_number(const LwHeader *header);

/* 3 for "Day 3", else 0. */
int lw_text_get_day_number(const char *text);
/* Whether the text is "Total" or the like. `loosely` also takes "Total week 43" and "P1 total". */
gboolean lw_text_means_total(const char *text, gboolean loosely);

/* Import trims text and skips totals, except between two of these invisible marks. */
#define LW_LITERAL_MARK "\xE2\x81\xA0"

/* The sheet of the template that explains the others. */
#define LW_GUIDE_SHEET "read-me"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwHeader, lw_header_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwFieldNames, lw_field_names_clear)
