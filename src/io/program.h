/* What both programs do first, and where they find their data. */
#pragma once

#include <glib.h>

/* Takes up the user's locale and language. */
void lw_program_init(const char *name);
/* The part of that which makes CBC faster, for tests. */
void lw_program_tune_memory(void);

/* The folder of the example plants, whether the program is installed or not. */
char *lw_program_dup_examples_folder(void);
/* Likewise that of the compiled schema of the preferences. */
char *lw_program_dup_schema_folder(void);
