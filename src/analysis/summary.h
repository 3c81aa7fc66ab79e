/* The few figures that a plan is judged by, as numbers and in words. */
#pragma once

#include "model/proof.h"

typedef struct {
    double cost;
    double due_units;
    double late_units;
    double unmet_units;   /* still missing at the end of the horizon */
    double on_time_share; /* of units; 1 when nothing is due */
    int due_orders;
    int late_orders;
    double production_hours;
    double setup_hours;
    double staffed_hours;
    double installed_hours; /* all that the calendar allows */
    double utilisation;     /* production and setups over staffed hours; 0 with none */
    int major_setups;
    int minor_setups;
    int operators;
    int overtimes;
    LwProof proof;
    double bound; /* these two are 0 without a proof */
    double gap;
} LwSummary;

LwSummary lw_summarize(const LwEvaluation *evaluation);

typedef enum {
    LW_FIGURE_COST,
    LW_FIGURE_ON_TIME,
    LW_FIGURE_UTILISATION,
    LW_FIGURE_SETUPS,
    LW_FIGURE_OPERATORS,
    LW_FIGURE_OVERTIME,
    LW_N_FIGURES,
} LwFigureId;

typedef enum {
    LW_TONE_PLAIN,
    LW_TONE_GOOD,
    LW_TONE_WARNING,
    LW_TONE_BAD,
} LwTone;

/* Translated plain text: "Units on time", "98.2%", "12 of 840 orders late". */
typedef struct {
    const char *label;
    char *value;
    char *detail;
    LwTone tone;
} LwFigure;

typedef struct {
    LwFigure items[LW_N_FIGURES];
} LwFigures;

LwFigures *lw_figures_new(const LwEvaluation *evaluation);
void lw_figures_free(LwFigures *figures);

/* One sentence on how good the plan is: "No plan can be more than 1.8% cheaper." It also tells of
 * a plan that breaks rules, is out of date or has no proof. `tone` may be NULL. */
char *lw_describe_gap(const LwEvaluation *evaluation, LwTone *tone);
/* Likewise for a bound that is known to hold, such as that of a running solve. */
char *lw_describe_proof(LwProof proof, double cost, double bound);

/* A percentage that reads 100% or 0% only when it is. */
char *lw_format_share(double fraction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwFigures, lw_figures_free)
