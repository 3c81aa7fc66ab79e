/* The live list of problems. Each one leads to its cell. */
#pragma once

#include "app/window.h"

#define LW_TYPE_PROBLEMS_PAGE (lw_problems_page_get_type())
G_DECLARE_FINAL_TYPE(LwProblemsPage, lw_problems_page, LW, PROBLEMS_PAGE, AdwBin)

LwProblemsPage *lw_problems_page_new(LwWindow *window);
