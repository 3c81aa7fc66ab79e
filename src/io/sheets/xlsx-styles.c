#include "io/sheets/xlsx-styles.h"

#include "model/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_STYLES 100000 /* Excel stops at 65,490 */

typedef struct {
    GArray *styles;
    GHashTable *custom; /* from the number of a format to an LwCell */
    gboolean in_formats;
    gboolean in_cell_styles;
} Reader;

static const LwCell plain = {.kind = LW_CELL_NUMBER};
static const LwCell percent = {.kind = LW_CELL_NUMBER, .format = LW_FORMAT_PERCENT};
static const LwCell duration = {.kind = LW_CELL_NUMBER, .format = LW_FORMAT_DURATION};
static const LwCell date = {.kind = LW_CELL_DATE};
static const LwCell date_time = {.kind = LW_CELL_DATE, .format = LW_FORMAT_DATE_TIME};

/* The formats that ECMA-376 numbers. 27 to 36 and 50 to 58 are East Asian. */
static LwCell classify_built_in(int id)
{
    if (id == 9 || id == 10)
        return percent;
    if (id == 22)
        return date_time;
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
        return duration;
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        return date;
    return plain;
}

/* The first section of a format's code in lower case, without literal text, colours and the like.
 */
static char *dup_placeholders(const char *code)
{
    GString *kept = g_string_new(NULL);
    for (const char *p = code; *p != '\0' && *p != ';'; p++) {
        gboolean elapsed = *p == '[' && strspn(p + 1, "hHmMsS") == strcspn(p + 1, "]");
        if (elapsed) {
            g_string_append_c(kept, 'h');
        } else if (*p == '"' || *p == '[') {
            p = strchr(p + 1, *p == '"' ? '"' : ']');
            if (p == NULL)
                break;
        } else if (strchr("\\_*", *p) != NULL) {
            p += p[1] != '\0';
        } else {
            g_string_append_c(kept, g_ascii_tolower(*p));
        }
    }
    return g_string_free(kept, FALSE);
}

static LwCell classify_code(const char *code)
{
    g_autofree char *kept = dup_placeholders(code);
    size_t zeros = strspn(code, "0");
    if (zeros > 1 && zeros <= 20 && code[zeros] == '\0')
        return (LwCell){.kind = LW_CELL_NUMBER, .digits = zeros};
    if (strstr(kept, "general") != NULL || strstr(kept, "standard") != NULL)
        return plain;
    if (strpbrk(kept, "dy") != NULL)
        return strchr(kept, 'h') != NULL ? date_time : date;
    if (strpbrk(kept, "hs") != NULL)
        return duration;
    return strchr(kept, '%') != NULL ? percent : plain;
}

static void on_start(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    if (element->depth == 2) {
        reader->in_formats = lw_xml_is(element, "numFmts");
        reader->in_cell_styles = lw_xml_is(element, "cellXfs");
    }
    int id = lw_xml_get_whole(element, "numFmtId", 0);
    if (reader->styles->len + g_hash_table_size(reader->custom) > MAX_STYLES) {
        lw_fail(error, LW_ERROR_TOO_LARGE, _("The workbook has more than %d styles."), MAX_STYLES);
    } else if (reader->in_formats && lw_xml_is(element, "numFmt")) {
        g_autofree char *code = lw_xml_dup_text(element, "formatCode");
        LwCell style = code != NULL && strlen(code) < 256 ? classify_code(code) : plain;
        g_hash_table_insert(reader->custom, GINT_TO_POINTER(id), g_memdup2(&style, sizeof style));
    } else if (reader->in_cell_styles && lw_xml_is(element, "xf")) {
        const LwCell *custom = g_hash_table_lookup(reader->custom, GINT_TO_POINTER(id));
        LwCell style = custom != NULL ? *custom : classify_built_in(id);
        g_array_append_val(reader->styles, style);
    }
}

gboolean lw_xlsx_read_styles(LwPackage *package, const char *part, GArray *styles, GError **error)
{
    g_autoptr(GHashTable) custom = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Reader reader = {.styles = styles, .custom = custom};
    return lw_package_scan(package, part, &(LwXmlHandlers){.start = on_start}, &reader, error);
}
