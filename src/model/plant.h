/* A plant as plain, editable tables. model/tables.h describes their fields and adds rows.
 *
 * A reference is the index of a row, so renaming needs no care. Days count from 0 in memory, and
 * from 1 in files and on screen. */
#pragma once

#include "model/extras.h"

#define LW_NONE (-1)
#define LW_SHIFTS 3

typedef enum {
    LW_DAY_START_FREE,
    LW_DAY_START_EMPTY,
    LW_DAY_START_CARRIED,
} LwDayStart;

typedef struct {
    LwExtras *extras;
    LwExtras *rules_extras;
    LwExtras *workforce_extras;
    char *name;     /* may be NULL */
    char *currency; /* may be NULL */
    int start;      /* the first day, as g_date_get_julian() counts */
    int days;
    double shift_seconds;
    double overtime_seconds;
    double setup_cost_per_hour;
    int day_start; /* an LwDayStart */
    double first_shift_hour;
    int operators;
    double wage;
    double overtime_wage;
    int overtime_limit;
} LwSettings;

/* How the rows of types, machines, molds and products begin. */
#define LW_ITEM_HEAD \
    LwExtras *extras; \
    char *id; \
    char *name /* may be NULL */

typedef struct {
    LW_ITEM_HEAD;
} LwItem;

typedef struct {
    LW_ITEM_HEAD;
    double cost_per_hour;
    double setup_seconds;
} LwMachineType;

typedef struct {
    LW_ITEM_HEAD;
    int type;
    int mounted; /* a product, or LW_NONE */
} LwMachine;

typedef struct {
    LW_ITEM_HEAD;
    int copies;
    int cavities;
    double load_seconds;
    double unload_seconds;
    double version_seconds;
    double load_cost;
} LwMold;

typedef struct {
    LwExtras *extras;
    int mold;
    int type;
    double cycle_factor;
} LwFit;

typedef struct {
    LW_ITEM_HEAD;
    int mold;
    double cycle_seconds;
    double scrap;
    double holding_cost;
    double backlog_cost;
    double stock; /* these three need not be whole */
    double backlog;
    double safety_stock;
    double shortfall_cost;
} LwProduct;

/* Orders of one product and day add up. The day may lie past the horizon. */
typedef struct {
    LwExtras *extras;
    int product;
    int day;
    int quantity;
} LwOrder;

/* Between two molds or two products, depending on its table. */
typedef struct {
    LwExtras *extras;
    int from;
    int to;
    double seconds;
    double cost;
} LwChangeover;

typedef struct {
    LwExtras *extras;
    int machine; /* LW_NONE for all */
    int day;     /* LW_NONE for all */
    int shifts;
    gboolean overtime;
} LwCalendarEntry;

typedef struct {
    LwExtras *extras;
    int mold;
    int day;
    int copies;
} LwOutage;

typedef struct {
    LwSettings settings;
    LwMachineType *types;
    LwMachine *machines;
    LwMold *molds;
    LwFit *fits;
    LwProduct *products;
    LwOrder *orders;
    LwChangeover *mold_changeovers;
    LwChangeover *product_changeovers;
    LwCalendarEntry *calendar;
    LwOutage *outages;
    int n_types;
    int n_machines;
    int n_molds;
    int n_fits;
    int n_products;
    int n_orders;
    int n_mold_changeovers;
    int n_product_changeovers;
    int n_calendar;
    int n_outages;
} LwPlant;

/* A valid plant without rows: a week from next Monday, seven-hour shifts, no operators. */
LwPlant *lw_plant_new(void);
LwPlant *lw_plant_copy(const LwPlant *plant);
void lw_plant_free(LwPlant *plant);
/* Whether they agree in every row and field, in order. */
gboolean lw_plant_equal(const LwPlant *a, const LwPlant *b);

/* The calendar date of `day`, which may lie outside the horizon. */
GDate lw_plant_get_date(const LwPlant *plant, int day);

/* The name of a type, machine, mold or product for people, else its id. */
#define lw_label(item) ((item)->name != NULL ? (item)->name : (item)->id)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPlant, lw_plant_free)
