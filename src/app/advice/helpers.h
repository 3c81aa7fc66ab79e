/* What the pages and dialogs of this folder share. */
#pragma once

#include "app/window.h"

/* Shows plain text, or hides the label for NULL. */
void lw_label_show_text(GtkLabel *label, const char *text);

/* Makes a drop-down of strings searchable, and keeps long entries from widening it. */
void lw_drop_down_suit_long_lists(GtkDropDown *drop_down);

/* Plans the selected scenario, starting from its selected plan if it has one. */
void lw_window_plan_from_selected(LwWindow *window);

/* Makes `dialog` a child of `window` that closes when the document changes. */
void lw_dialog_attach(GtkWindow *dialog, LwWindow *window);

/* A thread's own hold on a plan, and its copy of what is asked about it. */
typedef struct {
    LwEvaluation *evaluation;
    void *options;
} LwQuestion;

LwQuestion *lw_question_new(const LwEvaluation *evaluation, const void *options, gsize size);
void lw_question_free(gpointer question);
