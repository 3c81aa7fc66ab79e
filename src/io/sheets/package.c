#include "io/sheets/package.h"

#include "io/sheets/workbook.h"
#include "model/error.h"
#include "model/limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <libxml/parser.h>

#define MAX_PARTS 5000
#define CHUNK_BYTES (16 << 10)
/* libxml2 takes quadratic time over a tag's attributes, so tags are kept short. */
#define MAX_TAG_BYTES (256 << 10)
#define MAX_ATTRIBUTES 200
/* libxml2 passes an attribute as its name, prefix, namespace, value and the value's end. */
#define ATTRIBUTE_SLOTS 5

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

struct LwPackage {
    GBytes *contents;
    GPtrArray *names; /* in the archive's order */
    gint64 unpacked_bytes;
};

typedef struct {
    const LwXmlHandlers *handlers;
    gpointer state;
    xmlParserCtxt *parser;
    int depth;
    gboolean ended;
    gsize pending_bytes; /* since the parser last reported something */
    GError *error;
} Scan;

static gboolean fail_damaged(GError **error)
{
    return lw_fail(error, LW_ERROR_INVALID, _("The workbook is damaged or cut off."));
}

gboolean lw_package_check_unpacked(gint64 bytes, GError **error)
{
    return bytes <= LW_MAX_UNPACKED_BYTES ||
           lw_fail(error, LW_ERROR_TOO_LARGE, _("The workbook unpacks to more than %d MB."),
                   LW_MAX_UNPACKED_BYTES >> 20);
}

/* Only by the directory at the archive's end, so that a file that is cut off is refused. */
static Archive *open_archive(GBytes *contents)
{
    Archive *archive = archive_read_new();
    archive_read_support_format_zip_seekable(archive);
    if (archive_read_open_memory(archive, g_bytes_get_data(contents, NULL),
                                 g_bytes_get_size(contents)) != ARCHIVE_OK)
        g_clear_pointer(&archive, archive_read_free);
    return archive;
}

static int read_header(Archive *archive, struct archive_entry **entry)
{
    int status = archive != NULL ? archive_read_next_header(archive, entry) : ARCHIVE_FATAL;
    return status == ARCHIVE_WARN ? ARCHIVE_OK : status;
}

LwPackage *lw_package_open(GBytes *contents, GError **error)
{
    g_autoptr(LwPackage) package = g_new0(LwPackage, 1);
    package->contents = g_bytes_ref(contents);
    package->names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Archive) archive = open_archive(contents);
    struct archive_entry *entry = NULL;
    int status;
    while ((status = read_header(archive, &entry)) == ARCHIVE_OK) {
        if (package->names->len == MAX_PARTS) {
            lw_fail(error, LW_ERROR_TOO_LARGE, _("The workbook has more than %d parts."),
                    MAX_PARTS);
            return NULL;
        }
        const char *name = archive_entry_pathname(entry);
        g_ptr_array_add(package->names, g_strdup(name != NULL ? name : ""));
    }
    if (status == ARCHIVE_EOF)
        return g_steal_pointer(&package);
    fail_damaged(error);
    return NULL;
}

void lw_package_free(LwPackage *package)
{
    g_bytes_unref(package->contents);
    g_ptr_array_unref(package->names);
    g_free(package);
}

static int find_part(const LwPackage *package, const char *name)
{
    for (guint i = 0; i < package->names->len; i++)
        if (g_ascii_strcasecmp(package->names->pdata[i], name) == 0)
            return i;
    return -1;
}

gboolean lw_package_has_part(const LwPackage *package, const char *name)
{
    return find_part(package, name) >= 0;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes)
{
    Scan *scan = data;
    LwXmlElement element = {(const char *)name, ++scan->depth, attributes, n_attributes};
    scan->pending_bytes = 0;
    if (scan->error != NULL)
        return;
    if (scan->depth > LW_MAX_NESTING)
        lw_fail(&scan->error, LW_ERROR_TOO_LARGE,
                _("The workbook nests its elements more than %d deep."), LW_MAX_NESTING);
    else if (n_attributes + n_namespaces > MAX_ATTRIBUTES)
        fail_damaged(&scan->error);
    else if (scan->handlers->start != NULL)
        scan->handlers->start(scan->state, &element, &scan->error);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Scan *scan = data;
    LwXmlElement element = {(const char *)name, scan->depth--};
    scan->ended = scan->depth == 0;
    if (scan->error == NULL && scan->handlers->end != NULL)
        scan->handlers->end(scan->state, &element, &scan->error);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    Scan *scan = data;
    scan->pending_bytes = 0;
    if (scan->error != NULL || scan->handlers->text == NULL)
        return;
    if (g_utf8_validate_len((const char *)text, length, NULL))
        scan->handlers->text(scan->state, (const char *)text, length, &scan->error);
    else
        fail_damaged(&scan->error);
}

static void on_document_type(void *data, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id)
{
    Scan *scan = data;
    if (scan->error == NULL)
        lw_fail(&scan->error, LW_ERROR_INVALID,
                _("The workbook declares a document type or entities, which are not read."));
    xmlStopParser(scan->parser);
}

/* Keeps libxml2 from printing. Its status tells of the failure. */
static void on_error(void *data, xmlError *error)
{
}

static void feed(LwPackage *package, Archive *archive, Scan *scan)
{
    char chunk[CHUNK_BYTES];
    la_ssize_t length;
    do {
        length = archive_read_data(archive, chunk, sizeof chunk);
        package->unpacked_bytes += MAX(length, 0);
        scan->pending_bytes += MAX(length, 0);
        if (!lw_package_check_unpacked(package->unpacked_bytes, &scan->error))
            return;
        gboolean fine = length >= 0 && scan->pending_bytes <= MAX_TAG_BYTES;
        if (fine)
            xmlParseChunk(scan->parser, chunk, length, length == 0);
        if (scan->error == NULL && (!fine || !scan->parser->wellFormed))
            fail_damaged(&scan->error);
    } while (length > 0 && scan->error == NULL);
    if (scan->error == NULL && !scan->ended)
        fail_damaged(&scan->error);
}

gboolean lw_package_scan(LwPackage *package, const char *name, const LwXmlHandlers *handlers,
                         gpointer state, GError **error)
{
    int index = find_part(package, name);
    g_autoptr(Archive) archive = open_archive(package->contents);
    struct archive_entry *entry = NULL;
    for (int i = 0; i <= index; i++)
        if (read_header(archive, &entry) != ARCHIVE_OK)
            return fail_damaged(error);
    if (entry == NULL)
        return fail_damaged(error);
    if (!lw_package_check_unpacked(archive_entry_size(entry), error))
        return FALSE;

    xmlSAXHandler sax = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .internalSubset = on_document_type,
        .serror = on_error,
    };
    Scan scan = {.handlers = handlers, .state = state};
    scan.parser = xmlCreatePushParserCtxt(&sax, &scan, NULL, 0, NULL);
    /* With document types refused, the entities that this replaces are &amp; and its four kin. */
    xmlCtxtUseOptions(scan.parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC);
    feed(package, archive, &scan);
    xmlFreeParserCtxt(scan.parser);
    if (scan.error == NULL)
        return TRUE;
    g_propagate_error(error, scan.error);
    return FALSE;
}

gboolean lw_xml_is(const LwXmlElement *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

char *lw_xml_dup_text(const LwXmlElement *element, const char *name)
{
    for (int i = 0; i < element->n_attributes; i++) {
        const char **slots = (const char **)element->attributes + i * ATTRIBUTE_SLOTS;
        if (strcmp(slots[0], name) == 0)
            return g_utf8_make_valid(slots[3], slots[4] - slots[3]);
    }
    return NULL;
}

int lw_xml_get_whole(const LwXmlElement *element, const char *name, int fallback)
{
    g_autofree char *text = lw_xml_dup_text(element, name);
    if (text == NULL)
        return fallback;
    gint64 value = g_ascii_strtoll(text, NULL, 10);
    return CLAMP(value, 0, G_MAXINT);
}

gboolean lw_xml_has_value(const LwXmlElement *element, const char *name, const char *value)
{
    for (int i = 0; i < element->n_attributes; i++) {
        const char **slots = (const char **)element->attributes + i * ATTRIBUTE_SLOTS;
        if (strcmp(slots[0], name) == 0 && (size_t)(slots[4] - slots[3]) == strlen(value) &&
            memcmp(slots[3], value, strlen(value)) == 0)
            return TRUE;
    }
    return FALSE;
}

gboolean lw_xml_get_flag(const LwXmlElement *element, const char *name)
{
    return lw_xml_has_value(element, name, "1") || lw_xml_has_value(element, name, "true");
}
