/* What the pages and dialogs of this folder share. */
#pragma once

#include "app/window.h"

/* Plans the selected scenario, starting from its selected plan if it has one. */
void lw_window_plan_from_selected(LwWindow *window);

/* Makes `dialog` a child of `window` that closes when the document changes. */
void lw_dialog_attach(GtkWindow *dialog, LwWindow *window);

/* A thread's own hold on a plan, and its copy of what is asked about it. */
typedef struct {
    LwEvaluation *evaluation;
    void *options;
} LwInquiry;

LwInquiry *lw_inquiry_new(const LwEvaluation *evaluation, const void *options, gsize size);
void lw_inquiry_free(gpointer inquiry);
