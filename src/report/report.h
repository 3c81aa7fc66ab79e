/* A plan on paper. Every page of a plan that breaks rules or is out of date says so. */
#pragma once

#include "advice/comparison.h"
#include "report/dispatch.h"
#include "report/pages.h"

typedef struct {
    const LwEvaluation *evaluation;
    const char *scenario; /* its name; NULL for the base plant */
    LwPaper paper;
} LwReportSubject;

/* For management: a first page to decide from, the comparison if there is one, then broken rules,
 * capacity, workforce, late orders and the Gantt chart. */
LwPages *lw_report_new(const LwReportSubject *subject, const LwComparison *comparison);
/* For the shop floor. Each machine or shift that has work on those days begins a page. */
LwPages *lw_report_new_dispatch(const LwReportSubject *subject, LwDispatchOptions options);
/* One chart, over as many pages as it needs. */
LwPages *lw_report_new_chart(const LwReportSubject *subject, LwChart *chart);

/* The comparison alone, as an A4 PDF. */
gboolean lw_report_write_comparison(const LwComparison *comparison, const char *path,
                                    GError **error);

/* "Not valid: this plan breaks 2 rules" or the like; NULL for a valid plan that is up to date. */
char *lw_report_dup_warning(const LwEvaluation *evaluation);
/* Puts that warning below the title of a chart that leaves as a picture. */
void lw_report_mark_chart(LwChart *chart, const LwEvaluation *evaluation);
