#include "model/limits.h"
#include "model/tables.h"

#include <glib/gi18n.h>

/* 1900-01-01 and 2999-12-31, as g_date_get_julian() counts. */
#define FIRST_DATE 693596
#define LAST_DATE 1095362

#define AT(type, member) .offset = offsetof(type, member)
#define WHOLE(low, high) .kind = LW_FIELD_WHOLE, .min = (low), .max = (high)
#define REAL(low, high) .kind = LW_FIELD_REAL, .min = (low), .max = (high)
#define MONEY REAL(0, LW_MAX_MONEY), .unit = LW_UNIT_MONEY
#define MINUTES REAL(0, LW_MAX_SECONDS), .unit = LW_UNIT_MINUTES
#define PIECES REAL(0, LW_MAX_QUANTITY), .unit = LW_UNIT_PIECES
#define DAY .kind = LW_FIELD_DAY, .max = LW_MAX_ORDER_DAY - 1, .fallback = LW_NONE
#define REFERENCE(table) .kind = LW_FIELD_REFERENCE, .target = (table), .fallback = LW_NONE
#define KEY .required = TRUE, .key = TRUE
#define ID AT(LwItem, id), .kind = LW_FIELD_ID, KEY
#define NAME \
    "name", N_("Name"), N_("A name for people. Without one, the code is shown."), \
        AT(LwItem, name), .kind = LW_FIELD_TEXT

static const LwChoice day_starts[] = {
    [LW_DAY_START_FREE] = {"free", N_("Set up before the first shift")},
    [LW_DAY_START_EMPTY] = {"empty", N_("Machine starts empty")},
    [LW_DAY_START_CARRIED] = {"carried", N_("Last mold stays on")},
    {NULL, NULL},
};

static const LwField settings_fields[] = {
    {"name", N_("Plant name"), N_("The title of this plant in windows and reports."), "plant",
     AT(LwSettings, name), .kind = LW_FIELD_TEXT},
    {"start", N_("First day"), N_("The date on which plans begin."), "plant", AT(LwSettings, start),
     .kind = LW_FIELD_DATE, .min = FIRST_DATE, .max = LAST_DATE, .required = TRUE},
    {"days", N_("Days to plan"), N_("Orders that are due later are kept, but not planned."),
     "plant", AT(LwSettings, days), WHOLE(1, LW_MAX_DAYS), .required = TRUE},
    {"currency", N_("Currency"), N_("Shown beside amounts of money, such as EUR."), "plant",
     AT(LwSettings, currency), .kind = LW_FIELD_TEXT},
    {"shift-seconds", N_("Working time in a shift"),
     N_("The time that a machine works in one shift, without breaks."), "rules",
     AT(LwSettings, shift_seconds), REAL(0.001, LW_MAX_SECONDS), .unit = LW_UNIT_HOURS,
     .required = TRUE},
    {"overtime-seconds", N_("Length of overtime"),
     N_("The working time that overtime adds after one or two shifts."), "rules",
     AT(LwSettings, overtime_seconds), REAL(0, LW_MAX_SECONDS), .unit = LW_UNIT_HOURS},
    {"setup-cost-per-hour", N_("Setup cost per hour"),
     N_("What an hour of changing molds or versions costs."), "rules",
     AT(LwSettings, setup_cost_per_hour), MONEY},
    {"day-start", N_("Start of a day"), N_("Which setup the first lot of a day pays for."), "rules",
     day_starts, AT(LwSettings, day_start), .kind = LW_FIELD_CHOICE, .max = LW_DAY_START_CARRIED},
    {"first-shift-hour", N_("First shift starts at"),
     N_("The hour of the day, such as 6, or 6.5 for half past six. It affects only the times "
        "shown."),
     "rules", AT(LwSettings, first_shift_hour), REAL(0, 23.99), .fallback = 6},
    {"operators", N_("Operators"),
     N_("Everyone who can run a machine, over all three shifts. An open shift takes one."),
     "workforce", AT(LwSettings, operators), WHOLE(0, 1e6), .required = TRUE},
    {"wage", N_("Daily wage"), N_("Paid to each operator in a crew on every working day."),
     "workforce", AT(LwSettings, wage), MONEY},
    {"overtime-wage", N_("Overtime wage"), N_("Paid each time that a machine runs overtime."),
     "workforce", AT(LwSettings, overtime_wage), MONEY},
    {"overtime-limit", N_("Overtime limit"),
     N_("How often overtime may be used in a plan, over all machines and days."), "workforce",
     AT(LwSettings, overtime_limit), WHOLE(0, 1e9)},
};

static const LwField type_fields[] = {
    {"id", N_("Machine type"), N_("The type's code. Machines of one type are alike."), ID},
    {NAME},
    {"cost-per-hour", N_("Cost per hour"), N_("What an hour of production costs on this type."),
     AT(LwMachineType, cost_per_hour), MONEY},
    {"setup-seconds", N_("Setup time"),
     N_("What every mold change takes on this type, beside unloading and loading."),
     AT(LwMachineType, setup_seconds), MINUTES},
};

static const LwField mold_fields[] = {
    {"id", N_("Mold"), N_("The code of the mold or die."), ID},
    {NAME},
    {"copies", N_("Copies"), N_("On how many machines the mold can run on one day."),
     AT(LwMold, copies), WHOLE(0, 1e6), .fallback = 1},
    {"cavities", N_("Cavities"), N_("The units that one cycle makes."), AT(LwMold, cavities),
     WHOLE(1, 10000), .fallback = 1},
    {"load-seconds", N_("Loading"), N_("The time to put the mold on a machine."),
     AT(LwMold, load_seconds), MINUTES},
    {"unload-seconds", N_("Unloading"), N_("The time to take the mold off a machine."),
     AT(LwMold, unload_seconds), MINUTES},
    {"version-seconds", N_("Version change"),
     N_("The time to switch to another product of the same mold."), AT(LwMold, version_seconds),
     MINUTES},
    {"load-cost", N_("Loading cost"), N_("A fixed cost each time that the mold is loaded."),
     AT(LwMold, load_cost), MONEY},
};

static const LwField fit_fields[] = {
    {"mold", N_("Mold"), N_("The mold that fits."), AT(LwFit, mold), REFERENCE(LW_TABLE_MOLDS),
     KEY},
    {"type", N_("Machine type"), N_("The type that it fits."), AT(LwFit, type),
     REFERENCE(LW_TABLE_TYPES), KEY},
    {"cycle-factor", N_("Cycle factor"),
     N_("Multiplies the cycle time on this type: 1.2 takes a fifth longer."),
     AT(LwFit, cycle_factor), REAL(0.001, 1000), .fallback = 1},
};

static const LwField product_fields[] = {
    {"id", N_("Product"), N_("The product's code."), ID},
    {NAME},
    {"mold", N_("Mold"), N_("The mold that makes the product."), AT(LwProduct, mold),
     REFERENCE(LW_TABLE_MOLDS), .required = TRUE},
    {"cycle-seconds", N_("Cycle time"), N_("The time of one shot or stroke."),
     AT(LwProduct, cycle_seconds), REAL(0.001, LW_MAX_SECONDS), .unit = LW_UNIT_SECONDS,
     .required = TRUE},
    {"scrap", N_("Scrap"), N_("The share of units that are rejected."), AT(LwProduct, scrap),
     REAL(0, 0.999), .unit = LW_UNIT_PERCENT},
    {"holding-cost", N_("Holding cost"), N_("The cost of one unit in stock for one day."),
     AT(LwProduct, holding_cost), MONEY},
    {"backlog-cost", N_("Lateness cost"),
     N_("The cost of one unit being one day late. At 0, making it never pays."),
     AT(LwProduct, backlog_cost), MONEY},
    {"stock", N_("Opening stock"), N_("The units on hand before the first day."),
     AT(LwProduct, stock), PIECES},
    {"backlog", N_("Opening backlog"), N_("The units already overdue before the first day."),
     AT(LwProduct, backlog), PIECES},
    {"safety-stock", N_("Safety stock"), N_("The units to have on hand at the end of each day."),
     AT(LwProduct, safety_stock), PIECES},
    {"shortfall-cost", N_("Shortfall cost"),
     N_("The cost of one unit of safety stock missing for one day."), AT(LwProduct, shortfall_cost),
     MONEY},
};

static const LwField machine_fields[] = {
    {"id", N_("Machine"), N_("The machine's code."), ID},
    {NAME},
    {"type", N_("Machine type"), N_("The type decides which molds fit, and what an hour costs."),
     AT(LwMachine, type), REFERENCE(LW_TABLE_TYPES), .required = TRUE},
    {"mounted", N_("Set up for"),
     N_("The product that the machine made last. It counts when the last mold stays on."),
     AT(LwMachine, mounted), REFERENCE(LW_TABLE_PRODUCTS)},
};

static const LwField order_fields[] = {
    {"product", N_("Product"), N_("The product ordered."), AT(LwOrder, product),
     REFERENCE(LW_TABLE_PRODUCTS), .required = TRUE},
    {"day", N_("Due date"), N_("The order is due at the end of this day."), AT(LwOrder, day), DAY,
     .required = TRUE},
    {"quantity", N_("Quantity"), N_("The good units to deliver."), AT(LwOrder, quantity),
     WHOLE(0, LW_MAX_QUANTITY), .unit = LW_UNIT_PIECES, .required = TRUE},
};

#define CHANGEOVER_FIELDS(table) \
    { \
        { \
            "from",           N_("From"), N_("What ran before."), AT(LwChangeover, from), \
            REFERENCE(table), KEY}, \
            {"to", N_("To"), N_("What runs next."), AT(LwChangeover, to), REFERENCE(table), KEY}, \
            {"seconds", N_("Changeover time"), N_("Takes the place of the usual setup time."), \
             AT(LwChangeover, seconds), MINUTES}, \
            {"cost", N_("Fixed cost"), N_("Takes the place of the mold's loading cost."), \
             AT(LwChangeover, cost), MONEY}, \
    }

static const LwField mold_changeover_fields[] = CHANGEOVER_FIELDS(LW_TABLE_MOLDS);
static const LwField product_changeover_fields[] = CHANGEOVER_FIELDS(LW_TABLE_PRODUCTS);

static const LwField calendar_fields[] = {
    {"machine", N_("Machine"), N_("Leave empty for every machine."), AT(LwCalendarEntry, machine),
     REFERENCE(LW_TABLE_MACHINES), .key = TRUE},
    {"day", N_("Day"), N_("Leave empty for every day."), AT(LwCalendarEntry, day), DAY,
     .key = TRUE},
    {"shifts", N_("Shifts"), N_("The most shifts that may open. 0 closes the day."),
     AT(LwCalendarEntry, shifts), WHOLE(0, LW_SHIFTS), .required = TRUE},
    {"overtime", N_("Overtime allowed"), N_("Whether overtime may follow the last shift."),
     AT(LwCalendarEntry, overtime), .kind = LW_FIELD_FLAG, .max = TRUE, .fallback = TRUE},
};

static const LwField outage_fields[] = {
    {"mold", N_("Mold"), N_("The mold that is away."), AT(LwOutage, mold),
     REFERENCE(LW_TABLE_MOLDS), KEY},
    {"day", N_("Day"), N_("The day on which it is away."), AT(LwOutage, day), DAY, KEY},
    {"copies", N_("Copies away"), N_("How many of its copies cannot be used."),
     AT(LwOutage, copies), WHOLE(0, 1e6), .fallback = 1},
};

#define ROWS(list, type, member, most) \
    list, sizeof(type), offsetof(LwPlant, member), offsetof(LwPlant, n_##member), \
        G_N_ELEMENTS(list), most

static const LwTable tables[LW_N_TABLES] = {
    [LW_TABLE_SETTINGS] = {"settings", N_("Settings"), "plant", settings_fields, sizeof(LwSettings),
                           .n_fields = G_N_ELEMENTS(settings_fields), .max_rows = 1},
    [LW_TABLE_TYPES] = {"machine-types", N_("Machine types"), "machine-type",
                        ROWS(type_fields, LwMachineType, types, LW_MAX_MACHINES)},
    [LW_TABLE_MOLDS] = {"molds", N_("Molds"), "mold",
                        ROWS(mold_fields, LwMold, molds, LW_MAX_PRODUCTS)},
    [LW_TABLE_FITS] = {"fits", N_("Which mold fits which type"), "fits",
                       ROWS(fit_fields, LwFit, fits, LW_MAX_ROWS), .nested = TRUE},
    [LW_TABLE_PRODUCTS] = {"products", N_("Products"), "product",
                           ROWS(product_fields, LwProduct, products, LW_MAX_PRODUCTS)},
    [LW_TABLE_MACHINES] = {"machines", N_("Machines"), "machine",
                           ROWS(machine_fields, LwMachine, machines, LW_MAX_MACHINES)},
    [LW_TABLE_ORDERS] = {"orders", N_("Orders"), "demand",
                         ROWS(order_fields, LwOrder, orders, LW_MAX_ROWS), .nested = TRUE},
    [LW_TABLE_MOLD_CHANGEOVERS] = {"mold-changeovers", N_("Mold changeovers"), "mold-changeover",
                                   ROWS(mold_changeover_fields, LwChangeover, mold_changeovers,
                                        LW_MAX_ROWS)},
    [LW_TABLE_PRODUCT_CHANGEOVERS] = {"product-changeovers", N_("Product changeovers"),
                                      "product-changeover",
                                      ROWS(product_changeover_fields, LwChangeover,
                                           product_changeovers, LW_MAX_ROWS)},
    [LW_TABLE_CALENDAR] = {"calendar", N_("Calendar"), "calendar",
                           ROWS(calendar_fields, LwCalendarEntry, calendar, LW_MAX_ROWS)},
    [LW_TABLE_OUTAGES] = {"mold-outages", N_("Mold outages"), "mold-outage",
                          ROWS(outage_fields, LwOutage, outages, LW_MAX_ROWS)},
};

const LwTable *lw_table_get(LwTableId table)
{
    return &tables[table];
}
