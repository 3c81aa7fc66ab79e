/* XML from anywhere, read with care: no network, no document types and so no entities, and limits
 * on nesting and on the number of elements. */
#pragma once

#include "model/extras.h"

#include <libxml/tree.h>

/* An error names `origin` and the line. */
xmlDoc *lw_xml_parse(const char *data, gsize length, const char *origin, GError **error);

/* The line on which the element's start tag ends. */
int lw_xml_get_line(const xmlNode *element);

/* Whether `node` is an element of that name, without a prefix. */
gboolean lw_xml_is_element(const xmlNode *node, const char *name);

/* The text of an attribute without a prefix, or NULL. The attribute then counts as understood. */
const char *lw_xml_take_attribute(xmlNode *element, const char *name);
/* Marks an element as understood. */
void lw_xml_take_element(xmlNode *element);
/* The attributes and children that nobody took, comments included; NULL if there are none. */
LwExtras *lw_xml_dup_extras(const xmlNode *element);
/* Moves comments from around the root into it, where they count among its extras. */
void lw_xml_adopt_outer_comments(xmlNode *root);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
