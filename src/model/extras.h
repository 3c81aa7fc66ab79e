/* What a file's element held that this release does not know. It is written back on save. */
#pragma once

#include <glib.h>

/* Immutable and shared between copies. */
typedef struct {
    GStrv attributes; /* name, value, name, value, ... */
    GStrv children;   /* serialised XML nodes */
} LwExtras;

/* Takes both vectors. */
LwExtras *lw_extras_new(GStrv attributes, GStrv children);

/* Both accept NULL, which is what nearly every element has. */
LwExtras *lw_extras_ref(LwExtras *extras);
void lw_extras_unref(LwExtras *extras);
