/* Charts laid out on sheets of paper, with a running header, a footer and page numbers. All that a
 * page shows is a chart: see report/table.h and report/blocks.h for tables and text. */
#pragma once

#include "charts/chart.h"

/* In points. */
typedef struct {
    double width;
    double height;
} LwPaper;

#define LW_PAPER_A4 ((LwPaper){595.276, 841.89})
#define LW_PAPER_LETTER ((LwPaper){612, 792})
#define LW_BLOCK_GAP 22.0

typedef struct LwPages LwPages;

/* In landscape, whichever way the paper is given. */
LwPages *lw_pages_new(LwPaper paper, const char *title);
void lw_pages_free(LwPages *pages);

/* Stands out at the top of every page. May be NULL. */
void lw_pages_set_warning(LwPages *pages, const char *warning);
/* The room for charts on a page. */
LwBox lw_pages_get_body(const LwPages *pages);

/* What follows begins a page and has this name in the header and the PDF's outline. */
void lw_pages_begin_section(LwPages *pages, const char *name);
/* Takes the chart, and puts it below the last one or on the next pages. */
void lw_pages_flow(LwPages *pages, LwChart *chart);
/* Likewise, but first tries to squeeze it a little. For charts that fill any box. */
void lw_pages_squeeze(LwPages *pages, LwChart *chart);
/* Takes the chart, and puts it there on the current page. The flow goes on below it. */
void lw_pages_place(LwPages *pages, LwChart *chart, LwBox box);

int lw_pages_count(const LwPages *pages);
/* As it is read: wider than high. */
LwPaper lw_pages_get_paper(const LwPages *pages);
/* On a context whose units are points, from the paper's corner. */
void lw_pages_draw(const LwPages *pages, int index, cairo_t *cr);
/* A vector PDF. Replaces the file whole or not at all. */
gboolean lw_pages_write_pdf(const LwPages *pages, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPages, lw_pages_free)
