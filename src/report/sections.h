/* The sections of the report. Each begins a page. */
#pragma once

#include "analysis/capacity.h"
#include "analysis/lateness.h"
#include "report/report.h"

/* Empty pages with the subject's footer and warning. */
LwPages *lw_report_begin(const LwReportSubject *subject);
const char *lw_report_get_plant_name(const LwReportSubject *subject);
/* "Machine down · Plan 2 · 4 Jan 2027 – 10 Jan 2027". */
char *lw_report_dup_plan_line(const LwReportSubject *subject);
/* From the catalogue. `name` must be in it. */
LwChart *lw_report_dup_chart(const LwEvaluation *evaluation, const char *name);

/* `lateness` is sorted worst first. */
void lw_report_add_overview(LwPages *pages, const LwReportSubject *subject,
                            const LwCapacity *capacity, const LwLateness *lateness);
void lw_report_add_comparison(LwPages *pages, const LwComparison *comparison);
