/* Asking for a new name. */
#pragma once

#include "app/window.h"

typedef struct {
    /* The error is shown as the user types. Names come without the spaces around them. */
    gboolean (*check)(LwDocument *document, const char *name, GError **error);
    void (*rename)(LwWindow *window, const char *name);
} LwRenamer;

/* `renamer` must be static. `label` names the field for screen readers. */
void lw_ask_new_name(LwWindow *window, const char *heading, const char *label, const char *name,
                     const LwRenamer *renamer);
