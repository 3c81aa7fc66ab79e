/* The open file: its project, what is selected in it, undo, and the running solve.
 *
 * Signals, without arguments: "changed" when anything that a page shows may differ, "saved" when
 * the document has been read from or written to its file, "planning" before a solve, "progress" as
 * a solve goes on, and "planned" when it has ended. What get_ functions return lasts until the next
 * "changed". */
#pragma once

#include "model/project.h"
#include "solver/job.h"

#include <gtk/gtk.h>

#define LW_TYPE_DOCUMENT (lw_document_get_type())
G_DECLARE_FINAL_TYPE(LwDocument, lw_document, LW, DOCUMENT, GObject)

/* Holds an empty plant. */
LwDocument *lw_document_new(void);

/* Takes a valid project and forgets undo and any solve. `path` is NULL if it has no file. */
void lw_document_reset(LwDocument *self, LwProject *project, const char *path);
gboolean lw_document_save(LwDocument *self, const char *path, GError **error);
/* Reads the document's file again, as a step of undo, so that unsaved changes are not lost. */
gboolean lw_document_reload(LwDocument *self, GError **error);
const char *lw_document_get_path(LwDocument *self);
/* For people: the file's name without its extension, else the plant's. */
char *lw_document_dup_name(LwDocument *self);
gboolean lw_document_is_modified(LwDocument *self);
/* Modified, or a running solve has found a plan. */
gboolean lw_document_has_unsaved_work(LwDocument *self);
/* For contents that exist nowhere else, such as recovered or imported ones. */
void lw_document_mark_modified(LwDocument *self);

const LwProject *lw_document_get_project(LwDocument *self);
/* A copy as it would be saved: during a solve, with the best plan so far. */
LwProject *lw_document_dup_project(LwDocument *self);
int lw_document_get_scenario_index(LwDocument *self);
const LwScenario *lw_document_get_scenario(LwDocument *self);
/* The selected scenario's plant. The object stays the same while the plant does. */
const LwProblem *lw_document_get_problem(LwDocument *self);
/* LW_NONE when the scenario has no plan. */
int lw_document_get_plan_index(LwDocument *self);
/* The selected plan, or NULL. */
const LwPlan *lw_document_get_plan(LwDocument *self);
/* Whether there is a plan to show. */
gboolean lw_document_has_plan(LwDocument *self);
/* The plan to show: during a solve its best so far, else the selected one, else NULL. */
const LwEvaluation *lw_document_get_evaluation(LwDocument *self);
/* A plan index out of range selects the last plan. Ignored during a solve. */
void lw_document_select(LwDocument *self, int scenario, int plan);

/* A private copy to change and commit. `scenario` and `plan` point at the selected ones in it. */
typedef struct {
    LwProject *project;
    LwScenario *scenario; /* point it elsewhere to select another with the commit */
    LwPlan *plan;         /* likewise; NULL selects the last */
} LwDraft;

LwDraft *lw_document_dup_draft(LwDocument *self);
void lw_draft_free(LwDraft *draft);

/* Makes the draft the document, as one step of undo named `label`, and leaves the draft spent.
 * Fails, changing nothing, if the project is not valid or a solve is running. */
gboolean lw_document_commit(LwDocument *self, LwDraft *draft, const char *label, GError **error);

/* The labels are NULL when there is no such step. */
const char *lw_document_get_undo_label(LwDocument *self);
const char *lw_document_get_redo_label(LwDocument *self);
void lw_document_undo(LwDocument *self);
void lw_document_redo(LwDocument *self);

/* Solves the selected scenario. The plan is appended and selected, as one step of undo. */
void lw_document_start_planning(LwDocument *self, const LwSolveOptions *options);
gboolean lw_document_is_planning(LwDocument *self);
/* The running or the last job; NULL before the first. */
LwJob *lw_document_get_job(LwDocument *self);

/* Calls `refresh` when `widget` is on screen and the document has changed since the last call, so
 * that hidden pages cost nothing. It ends with the widget. */
void lw_document_watch(LwDocument *self, GtkWidget *widget, void (*refresh)(GtkWidget *widget));

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwDraft, lw_draft_free)
