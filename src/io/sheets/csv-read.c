#include "io/sheets/readers.h"

#include "model/error.h"

#include <csv.h>
#include <glib/gi18n.h>

#define DELIMITERS ",;\t|"
#define SAMPLE_LINES 200
#define CHUNK_BYTES (16 << 10)

typedef struct {
    LwSheet *sheet;
    gint64 row;
    gint64 column;
    gint64 width; /* of the last row with cells */
    gboolean after_return;
    GError *error;
} Reader;

/* Counts the delimiters outside quotes on each of the first lines, and returns how many lines. */
static int count_delimiters(const char *text, char delimiter, int counts[SAMPLE_LINES])
{
    int line = 0;
    gboolean quoted = FALSE;
    for (const char *p = text; *p != '\0' && line < SAMPLE_LINES; p++) {
        if (*p == '"' && (quoted || p == text || strchr(DELIMITERS "\r\n\" ", p[-1]) != NULL))
            quoted = !quoted;
        else if (!quoted && (*p == '\n' || (*p == '\r' && p[1] != '\n')))
            line++;
        else if (!quoted && *p == delimiter)
            counts[line]++;
    }
    return MIN(line + 1, SAMPLE_LINES);
}

/* The delimiter that makes the largest block of equally long rows. Commas count for less, since
 * they also occur in numbers and titles. */
static char detect_delimiter(const char *text)
{
    char best = ',';
    gint64 best_score = 0;
    for (const char *delimiter = DELIMITERS; *delimiter != '\0'; delimiter++) {
        int counts[SAMPLE_LINES] = {0};
        int n_lines = count_delimiters(text, *delimiter, counts);
        for (int i = 0; i < n_lines; i++) {
            gint64 score = 0;
            for (int j = 0; j < n_lines; j++)
                if (counts[j] >= counts[i])
                    score += (gint64)counts[i] * (*delimiter == ',' ? 2 : 3);
            if (score > best_score) {
                best_score = score;
                best = *delimiter;
            }
        }
    }
    return best;
}

static void on_field(void *data, size_t length, void *user_data)
{
    Reader *reader = user_data;
    gint64 column = reader->column++;
    if (length == 0 || reader->error != NULL || !lw_reader_check_text(length, &reader->error))
        return;
    const char *text = data;
    if (*text == '\'' && lw_csv_needs_guard(text)) {
        text++;
        length--;
    }
    LwCell cell = {.kind = LW_CELL_TEXT,
                   .text = g_string_chunk_insert_len(reader->sheet->workbook->texts, text, length)};
    lw_reader_put_cell(reader->sheet, reader->row, column, &cell, &reader->error);
}

static void on_row(int terminator, void *user_data)
{
    Reader *reader = user_data;
    if (terminator != '\n' || !reader->after_return || reader->column > 0)
        reader->row++;
    reader->after_return = terminator == '\r';
    if (reader->column > 0) {
        reader->sheet->ragged |= reader->width > 0 && reader->width != reader->column;
        reader->width = reader->column;
    }
    reader->column = 0;
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

static void fail_on_quote(Reader *reader)
{
    if (reader->error == NULL)
        lw_fail(&reader->error, LW_ERROR_INVALID,
                _("Row %d: a cell begins with a quotation mark and does not end with one. The "
                  "file may be cut off."),
                (int)reader->row + 1);
}

static void parse(Reader *reader, struct csv_parser *parser, const char *text)
{
    unsigned char strict = csv_get_opts(parser);
    for (size_t left = strlen(text); left > 0 && reader->error == NULL;) {
        size_t chunk = MIN(left, CHUNK_BYTES);
        size_t done = csv_parse(parser, text, chunk, on_field, on_row, reader);
        if (done < chunk && parser->quoted) {
            fail_on_quote(reader);
        } else if (done < chunk) {
            /* An inch mark in a cell without quotes, which harms nothing. */
            csv_set_opts(parser, strict & ~CSV_STRICT);
            csv_parse(parser, text + done++, 1, on_field, on_row, reader);
            csv_set_opts(parser, strict);
        }
        text += done;
        left -= done;
        if (reader->error == NULL && !lw_reader_check_text(parser->entry_pos, &reader->error))
            g_prefix_error(&reader->error, _("Row %d: "), (int)reader->row + 1);
    }
    if (csv_fini(parser, on_field, on_row, reader) != 0)
        fail_on_quote(reader);
}

gboolean lw_csv_read_into(LwSheet *sheet, const char *text, GError **error)
{
    /* Excel takes a first line of "sep=;" for the delimiter, and does not show it. */
    if (g_ascii_strncasecmp(text, "sep=", 4) == 0 && text[4] != '\0' &&
        strchr(DELIMITERS, text[4]) != NULL && (text[5] == '\r' || text[5] == '\n')) {
        sheet->delimiter = text[4];
        text += text[5] == '\r' && text[6] == '\n' ? 7 : 6;
    } else {
        sheet->delimiter = detect_delimiter(text);
    }

    Reader reader = {.sheet = sheet};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL | CSV_APPEND_NULL);
    csv_set_delim(&parser, sheet->delimiter);
    csv_set_space_func(&parser, is_space);
    csv_set_blk_size(&parser, CHUNK_BYTES);
    parse(&reader, &parser, text);
    csv_free(&parser);
    if (reader.error == NULL)
        return TRUE;
    g_propagate_error(error, reader.error);
    return FALSE;
}
