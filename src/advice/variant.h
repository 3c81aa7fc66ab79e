/* Common changes to a plant, for scenarios and for trying what would help. */
#pragma once

#include "model/project.h"

typedef enum {
    LW_VARIANT_MACHINE_DOWN, /* machine `item` is closed on the days */
    LW_VARIANT_MOLD_OUT,     /* one copy of mold `item` is away on the days */
    LW_VARIANT_DEMAND,       /* all orders change by `amount` percent */
    LW_VARIANT_OPERATORS,    /* by `amount`, which may be negative */
    LW_VARIANT_MACHINES,     /* `amount` more of type `item` */
    LW_VARIANT_MOLD_COPIES,  /* `amount` more of mold `item`; may be negative */
    LW_VARIANT_OVERTIME,     /* `amount` more machine-days may have it; may be negative */
    LW_N_VARIANT_KINDS,
} LwVariantKind;

#define LW_MOST_VARIANT_AMOUNT 100000

typedef struct {
    LwVariantKind kind;
    int item;
    int first_day;
    int last_day;
    int amount;
} LwVariant;

/* What a kind of variant needs to know. */
typedef struct {
    const char *name;         /* for programs: "machine-down", ... */
    const char *label;        /* untranslated */
    const char *amount_label; /* untranslated; NULL if it takes days instead of an amount */
    LwTableId table;          /* of `item`; LW_TABLE_SETTINGS if it has none */
    int usual_amount;
} LwVariantInfo;

const LwVariantInfo *lw_variant_get_info(LwVariantKind kind);

/* The machine, mold or type that it is about, or NULL. */
const LwItem *lw_variant_get_item(const LwVariant *variant, const LwPlant *plant);

/* Rows are only added, so plans of the plant stay plans of it. After a failure the plant may be
 * partly changed. */
gboolean lw_variant_apply(const LwVariant *variant, LwPlant *plant, GError **error);

/* "M01 down on Mon 4 Jan", "Demand +20%", "10 fewer operators". */
char *lw_variant_describe(const LwVariant *variant, const LwPlant *plant);
