/* The parts of a page that are words, as charts. */
#pragma once

#include "analysis/summary.h"
#include "charts/chart.h"

/* A large heading with a line below it. */
LwChart *lw_headline_new(const char *heading, const char *line);
/* The plan's large figures, side by side. */
LwChart *lw_tiles_new(const LwEvaluation *evaluation);

/* Sentences, each with a mark for its tone. It splits between them. */
LwChart *lw_notes_new(const char *title);
void lw_notes_add(LwChart *notes, LwTone tone, const char *format, ...) G_GNUC_PRINTF(3, 4);
