#include "io/xml.h"

#include "model/error.h"
#include "model/limits.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>

/* libxml2 compares each attribute with all before it, so a flood of them would take hours. */
#define MAX_TAG_ATTRIBUTES 1000

static char taken; /* its address marks what has been understood */

typedef struct {
    const char *origin;
    GError *error;
    int elements;
} Guard;

static void refuse(xmlParserCtxt *parser, LwError code, int line, const char *cause)
{
    Guard *guard = parser->_private;
    if (guard->error == NULL)
        lw_fail(&guard->error, code, _("%s, line %d: %s"), guard->origin, line, cause);
}

static void stop(xmlParserCtxt *parser, LwError code, const char *cause)
{
    refuse(parser, code, xmlSAX2GetLineNumber(parser), cause);
    xmlStopParser(parser);
}

static void on_document_type(void *parser, const xmlChar *name, const xmlChar *external_id,
                             const xmlChar *system_id)
{
    stop(parser, LW_ERROR_INVALID, _("a DOCTYPE and entities are not allowed"));
}

static gboolean count_node(xmlParserCtxt *parser)
{
    Guard *guard = parser->_private;
    if (++guard->elements <= LW_MAX_ELEMENTS)
        return TRUE;
    g_autofree char *cause =
        g_strdup_printf(_("the file has more than the limit of %d elements"), LW_MAX_ELEMENTS);
    stop(parser, LW_ERROR_TOO_LARGE, cause);
    return FALSE;
}

static void on_element(void *context, const xmlChar *name, const xmlChar *prefix,
                       const xmlChar *uri, int n_namespaces, const xmlChar **namespaces,
                       int n_attributes, int n_defaulted, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    if (parser->nodeNr >= LW_MAX_NESTING) {
        g_autofree char *cause =
            g_strdup_printf(_("elements are nested deeper than the limit of %d"), LW_MAX_NESTING);
        stop(parser, LW_ERROR_TOO_LARGE, cause);
    } else if (count_node(parser)) {
        xmlSAX2StartElementNs(parser, name, prefix, uri, n_namespaces, namespaces, n_attributes,
                              n_defaulted, attributes);
        /* The node's own line number stops at 65535. */
        if (parser->node != NULL)
            parser->node->psvi = GINT_TO_POINTER(xmlSAX2GetLineNumber(parser));
    }
}

static void on_comment(void *parser, const xmlChar *text)
{
    if (count_node(parser))
        xmlSAX2Comment(parser, text);
}

static void on_instruction(void *parser, const xmlChar *target, const xmlChar *data)
{
    if (count_node(parser))
        xmlSAX2ProcessingInstruction(parser, target, data);
}

static void on_error(void *parser, xmlError *error)
{
    if (error->level < XML_ERR_ERROR)
        return;
    g_autofree char *detail =
        g_strstrip(g_utf8_make_valid(error->message != NULL ? error->message : "", -1));
    g_autofree char *cause = g_strdup_printf(_("the file is damaged, cut short or not XML (%s)"),
                                             g_strdelimit(detail, "\n", ' '));
    refuse(parser, LW_ERROR_INVALID, MAX(error->line, 1), cause);
}

/* Counts the quoted values between one "<" and the next, which no attribute value may hold. */
static gboolean check_attribute_counts(const char *data, gsize length, const char *origin,
                                       GError **error)
{
    int line = 1;
    int quotes = 0;
    gboolean after_equals = FALSE;
    for (gsize i = 0; i < length && quotes <= MAX_TAG_ATTRIBUTES; i++) {
        line += data[i] == '\n';
        if (data[i] == '<')
            quotes = 0;
        else if (after_equals && (data[i] == '"' || data[i] == '\''))
            quotes++;
        if (data[i] != '\0' && !g_ascii_isspace(data[i]))
            after_equals = data[i] == '=';
    }
    if (quotes <= MAX_TAG_ATTRIBUTES)
        return TRUE;
    g_autofree char *cause = g_strdup_printf(
        _("an element has more than the limit of %d attributes"), MAX_TAG_ATTRIBUTES);
    return lw_fail(error, LW_ERROR_TOO_LARGE, _("%s, line %d: %s"), origin, line, cause);
}

xmlDoc *lw_xml_parse(const char *data, gsize length, const char *origin, GError **error)
{
    if (length == 0) {
        lw_fail(error, LW_ERROR_INVALID, _("%s is empty"), origin);
        return NULL;
    }
    if (!check_attribute_counts(data, length, origin, error))
        return NULL;

    Guard guard = {.origin = origin};
    xmlParserCtxt *parser = xmlNewParserCtxt();
    parser->_private = &guard;
    parser->sax->internalSubset = on_document_type;
    parser->sax->startElementNs = on_element;
    parser->sax->comment = on_comment;
    parser->sax->processingInstruction = on_instruction;
    parser->sax->serror = on_error;
    /* Errors of encoding bypass the parser's own handler. */
    xmlSetStructuredErrorFunc(parser, on_error);
    g_autoptr(xmlDoc) document = xmlCtxtReadMemory(parser, data, (int)length, NULL, NULL,
                                                   XML_PARSE_NONET | XML_PARSE_COMPACT);
    xmlSetStructuredErrorFunc(NULL, NULL);
    if (document == NULL || xmlDocGetRootElement(document) == NULL)
        refuse(parser, LW_ERROR_INVALID, 1, _("the file is not XML"));
    xmlFreeParserCtxt(parser);

    if (guard.error != NULL || document == NULL) {
        g_propagate_error(error, guard.error);
        return NULL;
    }
    /* Without an encoding, libxml2 would write kept attributes back as character references. */
    if (document->encoding == NULL)
        document->encoding = xmlStrdup(BAD_CAST "UTF-8");
    return g_steal_pointer(&document);
}

int lw_xml_get_line(const xmlNode *element)
{
    return GPOINTER_TO_INT(element->psvi);
}

static const xmlChar *get_prefix(const xmlNs *namespace)
{
    return namespace != NULL ? namespace->prefix : NULL;
}

gboolean lw_xml_is_element(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && get_prefix(node->ns) == NULL &&
           g_str_equal(node->name, name);
}

/* Without entities, an attribute has one text node at most. */
static const char *get_text(const xmlAttr *attribute)
{
    const xmlNode *text = attribute->children;
    return text != NULL && text->content != NULL ? (const char *)text->content : "";
}

const char *lw_xml_take_attribute(xmlNode *element, const char *name)
{
    for (xmlAttr *attribute = element->properties; attribute != NULL; attribute = attribute->next) {
        if (attribute->ns == NULL && g_str_equal(attribute->name, name)) {
            attribute->_private = &taken;
            return get_text(attribute);
        }
    }
    return NULL;
}

void lw_xml_take_element(xmlNode *element)
{
    element->_private = &taken;
}

static void add_attribute(GPtrArray *list, const xmlChar *prefix, const xmlChar *name,
                          const char *value)
{
    g_ptr_array_add(list, prefix != NULL ? g_strdup_printf("%s:%s", prefix, name)
                                         : g_strdup((const char *)name));
    g_ptr_array_add(list, g_strdup(value != NULL ? value : ""));
}

static char *serialize(xmlNode *node)
{
    xmlOutputBuffer *output = xmlAllocOutputBuffer(NULL);
    xmlNodeDumpOutput(output, node->doc, node, 0, 0, "UTF-8");
    char *text =
        g_strndup((const char *)xmlOutputBufferGetContent(output), xmlOutputBufferGetSize(output));
    xmlOutputBufferClose(output);
    /* The writer indents each child, which must not add up from save to save. */
    return g_strstrip(text);
}

static GStrv end_list(GPtrArray *list)
{
    g_ptr_array_add(list, NULL);
    return (GStrv)g_ptr_array_steal(list, NULL);
}

LwExtras *lw_xml_dup_extras(const xmlNode *element)
{
    g_autoptr(GPtrArray) attributes = g_ptr_array_new();
    g_autoptr(GPtrArray) children = g_ptr_array_new();
    for (const xmlNs *space = element->nsDef; space != NULL; space = space->next) {
        const xmlChar *keyword = BAD_CAST "xmlns";
        add_attribute(attributes, space->prefix != NULL ? keyword : NULL,
                      space->prefix != NULL ? space->prefix : keyword, (const char *)space->href);
    }
    for (const xmlAttr *each = element->properties; each != NULL; each = each->next) {
        if (each->_private != &taken)
            add_attribute(attributes, get_prefix(each->ns), each->name, get_text(each));
    }
    for (xmlNode *child = element->children; child != NULL; child = child->next) {
        if (child->_private != &taken && !xmlIsBlankNode(child))
            g_ptr_array_add(children, serialize(child));
    }
    if (attributes->len == 0 && children->len == 0)
        return NULL;
    return lw_extras_new(end_list(attributes), end_list(children));
}

void lw_xml_adopt_outer_comments(xmlNode *root)
{
    xmlNode *next = NULL;
    for (xmlNode *node = root->doc->children; node != NULL; node = next) {
        next = node->next;
        if (node->type == XML_COMMENT_NODE) {
            xmlUnlinkNode(node);
            xmlAddChild(root, node);
        }
    }
}
