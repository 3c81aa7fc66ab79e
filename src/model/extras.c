#include "model/extras.h"

LwExtras *lw_extras_new(GStrv attributes, GStrv children)
{
    LwExtras *extras = g_atomic_rc_box_new(LwExtras);
    extras->attributes = attributes;
    extras->children = children;
    return extras;
}

LwExtras *lw_extras_ref(LwExtras *extras)
{
    return extras != NULL ? g_atomic_rc_box_acquire(extras) : NULL;
}

static void clear_extras(gpointer data)
{
    LwExtras *extras = data;
    g_strfreev(extras->attributes);
    g_strfreev(extras->children);
}

void lw_extras_unref(LwExtras *extras)
{
    if (extras != NULL)
        g_atomic_rc_box_release_full(extras, clear_extras);
}
