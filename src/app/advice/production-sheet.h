/* The table in which the user corrects what was made before a roll. */
#pragma once

#include "advice/roll.h"
#include "app/grid/worksheet.h"

#define LW_PRODUCTION_MADE_COLUMN 1

typedef struct {
    LwWorksheet sheet;
    const LwProject *project;
    LwRoll roll;
    LwRollAccount *accounts;
    double *corrections; /* [product]; NAN for as planned */
    double *pending;     /* likewise, during a change */
    GHashTable *rows;    /* by product id */
    int cursor_column;   /* of the grid; its owner keeps this up to date */
    void (*on_changed)(gpointer user_data);
    gpointer user_data;
} LwProductionSheet;

/* Borrows `project`. `on_changed` is called after each change that the user makes. */
LwProductionSheet *lw_production_sheet_new(const LwProject *project, LwRoll roll,
                                           void (*on_changed)(gpointer), gpointer user_data);
void lw_production_sheet_free(LwProductionSheet *self);

/* Corrections stay as they were entered. */
void lw_production_sheet_set_days(LwProductionSheet *self, int days);

/* lw_roll() with the sheet's production. */
LwProject *lw_production_sheet_roll(const LwProductionSheet *self, GPtrArray *notes,
                                    GError **error);
