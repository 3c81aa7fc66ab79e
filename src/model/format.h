/* Numbers and dates for people, in their locale. Files use model/field-text.h instead. */
#pragma once

#include "model/plant.h"

/* With thousands marks. */
char *lw_format_number(double value, int decimals);
/* With the plant's currency, if it has one. */
char *lw_format_money(const LwPlant *plant, double amount, int decimals);
/* 0.018 gives "1.8%". */
char *lw_format_percent(double fraction, int decimals);
/* A proven gap, rounded up so that the words stay true. */
char *lw_format_gap(double gap);
/* "45 s", "20 min" or "2 h 05 min". */
char *lw_format_duration(double seconds);
/* "Mon 4 Jan". */
char *lw_format_day(const LwPlant *plant, int day);
/* "4 Jan 2027". */
char *lw_format_date(const LwPlant *plant, int day);
