#include "model/clock.h"

#include <math.h>

double lw_clock_get_hours(const LwSettings *settings, int shifts, double seconds)
{
    double pace = LW_SHIFT_HOURS / settings->shift_seconds;
    double regular_seconds = shifts * settings->shift_seconds;
    if (seconds <= regular_seconds || shifts >= LW_SHIFTS || settings->overtime_seconds <= 0)
        return seconds * pace;

    double hours_left = (LW_SHIFTS - shifts) * LW_SHIFT_HOURS;
    double overtime_pace = fmin(pace, hours_left / settings->overtime_seconds);
    return shifts * LW_SHIFT_HOURS + (seconds - regular_seconds) * overtime_pace;
}

GDateTime *lw_clock_dup_time(const LwPlant *plant, int day, double hours)
{
    /* The work of a plan that breaks the rules can outlast the years that a GDateTime holds. */
    const double most_hours = 24 * 366;
    GDate date = lw_plant_get_date(plant, day);
    g_autoptr(GDateTime) midnight = g_date_time_new_utc(
        g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date), 0, 0, 0);
    double minutes = (plant->settings.first_shift_hour + fmin(hours, most_hours)) * 60;
    return g_date_time_add_minutes(midnight, (int)lround(minutes));
}
