#pragma once

#include "charts/chart.h"
#include "model/evaluate.h"

/* Slides are laid out this small and then magnified, which makes their type large. */
#define LW_SLIDE_WIDTH 860.0
#define LW_SLIDE_HEIGHT 440.0

/* Of LwChart: the summary, costs, capacity, workforce, any late orders, and the schedule. */
GPtrArray *lw_slides_new(const LwEvaluation *evaluation);
