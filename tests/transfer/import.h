#pragma once

#include "io/sheets/import/import.h"
#include "support/support.h"

void add_order_tests(void);
void add_table_tests(void);
void add_plant_tests(void);
void add_command_tests(void);

/* A week from 2027-01-04 with the products 00123, 123 and 1E5, one order and one plan. */
LwProject *make_shop(void);
LwPlant *get_plant(const LwProject *project);

void add_text(LwImport *import, const char *name, const char *text);
/* Runs the import on the base plant of `project`, or on none. It must succeed. */
LwImportResult *run_well(const LwImport *import, const LwProject *project);
/* A line for each LwImportMessage. */
char *join_messages(const GArray *messages);
/* Compares the files that the plants would be saved as. */
void assert_same_plant(const LwPlant *actual, const LwPlant *expected);
