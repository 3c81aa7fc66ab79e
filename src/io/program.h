/* What both programs do first, and where they find their data. */
#pragma once

#include <glib.h>

/* Takes up the user's locale and language. */
void lw_program_init(const char *name);

/* The folder of the example plants, whether the program is installed or not. */
char *lw_program_dup_examples_folder(void);
/* The top of the build folder if the program runs from there, else NULL. */
char *lw_program_dup_build_folder(void);
