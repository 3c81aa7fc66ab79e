/* The zip archive of XML parts that an .xlsx or .ods file is. Parts are streamed, never held
 * whole, and all of them together may unpack to LW_MAX_UNPACKED_BYTES. */
#pragma once

#include <glib.h>

typedef struct LwPackage LwPackage;

typedef struct {
    const char *name; /* without its prefix */
    int depth;        /* 1 for the root */
    const unsigned char **attributes;
    int n_attributes;
} LwXmlElement;

/* Any may be NULL. One that sets `error` ends the scan. */
typedef struct {
    void (*start)(gpointer state, const LwXmlElement *element, GError **error);
    void (*end)(gpointer state, const LwXmlElement *element, GError **error);
    void (*text)(gpointer state, const char *text, int length, GError **error);
} LwXmlHandlers;

LwPackage *lw_package_open(GBytes *contents, GError **error);
void lw_package_free(LwPackage *package);

gboolean lw_package_has_part(const LwPackage *package, const char *name);
/* Refuses document types, and so entities, and nesting past LW_MAX_NESTING. */
gboolean lw_package_scan(LwPackage *package, const char *name, const LwXmlHandlers *handlers,
                         gpointer state, GError **error);

/* Fails for more than LW_MAX_UNPACKED_BYTES. */
gboolean lw_package_check_unpacked(gint64 bytes, GError **error);

gboolean lw_xml_is(const LwXmlElement *element, const char *name);
/* These take an attribute's name without its prefix. NULL or `fallback` if it is absent. */
char *lw_xml_dup_text(const LwXmlElement *element, const char *name);
/* Clamped to 0..G_MAXINT. */
int lw_xml_get_whole(const LwXmlElement *element, const char *name, int fallback);
gboolean lw_xml_has_value(const LwXmlElement *element, const char *name, const char *value);
gboolean lw_xml_get_flag(const LwXmlElement *element, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPackage, lw_package_free)
