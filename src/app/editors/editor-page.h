/* A page of one or more editors, with their toolbar and status line. */
#pragma once

#include "app/editors/editor.h"

#define LW_TYPE_EDITOR_PAGE (lw_editor_page_get_type())
G_DECLARE_FINAL_TYPE(LwEditorPage, lw_editor_page, LW, EDITOR_PAGE, GtkBox)

LwEditorPage *lw_editor_page_new(LwWindow *window);
void lw_editor_page_add(LwEditorPage *self, const char *title, const LwEditorClass *class,
                        LwTableId table);

/* The grid on show. */
LwGrid *lw_editor_page_get_grid(LwEditorPage *self);

/* Moves to the cell that a finding about the document's plant points at, if this page has it. */
gboolean lw_editor_page_reveal(LwEditorPage *self, const LwFinding *finding);
