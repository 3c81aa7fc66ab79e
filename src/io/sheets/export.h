/* A plant as spreadsheets that import to the same plant. They are the same in every locale. */
#pragma once

#include "io/sheets/workbook.h"
#include "model/plant.h"

/* A sheet for each table. */
LwWorkbook *lw_plant_to_workbook(const LwPlant *plant);
/* The same sheets without rows, behind one that explains their columns in the user's language. */
LwWorkbook *lw_template_new(void);

/* Writes an .xlsx file if the path ends so, else a CSV file for each sheet into that folder, which
 * is made if need be. */
gboolean lw_export_write(const LwWorkbook *workbook, const char *path, GError **error);
