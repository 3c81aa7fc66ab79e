/* The charts of the capacity explorer. Their spots lead down from the plant to a type, a machine
 * and a machine's day. */
#pragma once

#include "analysis/capacity.h"
#include "charts/chart.h"

/* All zero shows hours against installed capacity. */
typedef struct {
    gboolean percent;
    gboolean of_staffed; /* measures against the staffed time, not the installed */
} LwCapacityView;

/* Production, setup and idle time by day, with capacity and demand. */
LwChart *lw_capacity_chart_new(const LwCapacity *capacity, LwScope scope, LwCapacityView view);

/* These two show the types of the plant, or the machines of a type. The panels share one scale. */
LwChart *lw_capacity_panels_new(const LwCapacity *capacity, LwScope scope, LwCapacityView view);
LwChart *lw_heat_map_new(const LwCapacity *capacity, LwScope scope, LwCapacityView view);
/* A heat map of all machines. */
LwChart *lw_machine_heat_map_new(const LwCapacity *capacity, LwCapacityView view);

/* The molds that work or are asked for, fullest first, and no more than `most` unless that is 0. */
LwChart *lw_mold_load_chart_new(const LwCapacity *capacity, gboolean percent, int most);
