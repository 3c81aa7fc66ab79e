#include "io/sheets/readers.h"

#include "io/sheets/values.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <uchardet.h>

#define SAMPLE_BYTES (64 << 10)
#define FOREIGN_RUN 5 /* words in Latin letters do not have this many accents in a row */

/* By its byte-order mark, or by the zeros that UTF-16 puts beside plain letters. */
static const char *find_wide_encoding(const guint8 *data, gsize size)
{
    if (size >= 4 && memcmp(data, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(data, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (size >= 2 && memcmp(data, "\xFF\xFE", 2) == 0)
        return "UTF-16LE";
    if (size >= 2 && memcmp(data, "\xFE\xFF", 2) == 0)
        return "UTF-16BE";
    gsize sample = MIN(size, SAMPLE_BYTES);
    gsize zeros[2] = {0, 0};
    for (gsize i = 0; i < sample; i++)
        zeros[i % 2] += data[i] == 0;
    if (MAX(zeros[0], zeros[1]) * 8 <= sample || MIN(zeros[0], zeros[1]) * 8 > sample)
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* uchardet needs more prose than a table has, so Western and Turkish text is recognised here. The
 * two differ in six letters, which in Windows-1252 only Icelandic uses. */
static const char *guess_encoding(const guint8 *data, gsize size)
{
    static const char signs[] = "\x80\x84\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xA3\xA7\xA9\xAB\xAE"
                                "\xB0\xB2\xB4\xB5\xB7\xBA\xBB\xBC\xBD";
    gboolean turkish = FALSE;
    gboolean foreign = FALSE;
    gsize first = size;
    int run = 0;
    for (gsize i = 0; i < size; i++) {
        run = data[i] >= 0x80 ? MIN(run + 1, FOREIGN_RUN + 1) : 0;
        if (run == 0)
            continue;
        first = MIN(first, i);
        turkish |= strchr("\xD0\xDD\xDE\xF0\xFD\xFE", data[i]) != NULL;
        foreign |= run > FOREIGN_RUN || (data[i] < 0xC0 && strchr(signs, data[i]) == NULL);
    }
    const char *guess = turkish ? "WINDOWS-1254" : "WINDOWS-1252";
    if (!foreign)
        return guess;

    gsize start = first > 100 ? first - 100 : 0;
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, (const char *)data + start, MIN(size - start, SAMPLE_BYTES));
    uchardet_data_end(detector);
    const char *detected = uchardet_get_charset(detector);
    /* Spreadsheets save these ISO encodings in their Windows forms, which have more letters. */
    if (*detected != '\0' && !g_str_has_prefix(detected, "UTF") &&
        !lw_words_contain("ISO-8859-1 ISO-8859-3 ISO-8859-9 ISO-8859-15 WINDOWS-1252", detected))
        guess = g_intern_string(detected);
    uchardet_delete(detector);
    return guess;
}

static char *convert(const char *data, gsize size, const char *encoding, GError **error)
{
    g_autoptr(GError) cause = NULL;
    gsize length = 0;
    g_autofree char *text = g_convert(data, size, "UTF-8", encoding, NULL, &length, &cause);
    if (g_error_matches(cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        lw_fail(error, LW_ERROR_INVALID, _("“%s” is not the name of an encoding."), encoding);
    else if (text == NULL || !g_utf8_validate_len(text, length, NULL))
        lw_fail(error, LW_ERROR_INVALID,
                _("The file is damaged, or it is not text in the encoding %s."), encoding);
    else
        return g_steal_pointer(&text);
    return NULL;
}

char *lw_text_decode(GBytes *contents, const char *encoding, const char **guessed, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    if (size == 0)
        return g_strdup("");
    const char *wide = find_wide_encoding((const guint8 *)data, size);
    if (wide == NULL && memchr(data, '\0', size) != NULL) {
        lw_fail(error, LW_ERROR_INVALID, _("This is neither a workbook nor a text file."));
        return NULL;
    }
    if (wide != NULL)
        encoding = wide;
    else if (g_utf8_validate_len(data, size, NULL) ||
             (size >= 3 && memcmp(data, LW_UTF8_MARK, 3) == 0))
        encoding = "UTF-8";
    else if (encoding == NULL)
        encoding = *guessed = guess_encoding((const guint8 *)data, size);

    char *text = convert(data, size, encoding, error);
    if (text != NULL && strncmp(text, LW_UTF8_MARK, 3) == 0)
        memmove(text, text + 3, strlen(text) - 2);
    /* DOS programs end a file with this character. */
    if (text != NULL && g_str_has_suffix(text, "\x1A"))
        text[strlen(text) - 1] = '\0';
    return text;
}
