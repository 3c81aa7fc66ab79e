/* What `compare` prints. */
#pragma once

#include "advice/methods/contest.h"
#include "cli/cli.h"

/* The tables and notes, for people. */
void lw_cli_print_contest(const LwContest *contest);
/* One line for a trial that has ended. */
void lw_cli_print_trial_json(const LwContest *contest, const LwTrial *trial);
