/* From working seconds to wall-clock time, for display. A shift lasts 8 clock hours, its working
 * seconds are spread evenly over them, and overtime follows the last open shift. */
#pragma once

#include "model/plant.h"

#define LW_SHIFT_HOURS 8.0

/* The clock hours since the day's first shift began, after `seconds` of work on a day of `shifts`
 * shifts. Overtime runs at the shifts' pace, or faster if it would not end with the day. */
double lw_clock_get_hours(const LwSettings *settings, int shifts, double seconds);

/* The wall-clock time `hours` after the first shift of `day` began, to the minute. It is labelled
 * UTC so that no daylight saving applies. */
GDateTime *lw_clock_dup_time(const LwPlant *plant, int day, double hours);
