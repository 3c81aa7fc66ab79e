/* A plan as full-screen slides. */
#pragma once

#include "model/evaluate.h"

#include <adwaita.h>

#define LW_TYPE_PRESENTATION (lw_presentation_get_type())
G_DECLARE_FINAL_TYPE(LwPresentation, lw_presentation, LW, PRESENTATION, AdwWindow)

/* It shows the plan as it is now, whatever happens to the document. */
GtkWindow *lw_presentation_new(GtkWindow *parent, const LwEvaluation *evaluation);
