/* One step of editing a plant: a draft with quick look-ups, so that a large paste stays linear. */
#pragma once

#include "app/document.h"

typedef struct {
    LwDraft *draft;
    LwPlant *plant; /* the draft's */
    int n_before[LW_N_TABLES];
    int n_implied[LW_N_TABLES]; /* rows that were added because their id was mentioned */
    int last_implied[LW_N_TABLES];
    GHashTable *ids[LW_N_TABLES];
    GHashTable *pairs[LW_N_TABLES];
    GArray *doomed[LW_N_TABLES];
    GPtrArray *notices; /* what happened beyond what the user typed */
} LwChange;

LwChange *lw_change_new(LwDocument *document);
void lw_change_free(LwChange *change);

/* Gives new rows what they still lack and removes the dropped ones. Then commit the draft. */
void lw_change_finish(LwChange *change);

void lw_change_notify(LwChange *change, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Appends a row of fallback values, or a copy of `original`. LW_NONE if the table is full. */
int lw_change_append(LwChange *change, LwTableId table, const void *original, GError **error);
/* The row goes when the change is finished, unless it is kept again before. */
void lw_change_drop(LwChange *change, LwTableId table, int row);
void lw_change_keep(LwChange *change, LwTableId table, int row);

/* With or without the spaces around it. */
int lw_change_find_id(LwChange *change, LwTableId table, const char *id);
/* Fails if the id is empty, too long or taken. */
gboolean lw_change_check_id(LwChange *change, LwTableId table, int row, const char *id,
                            GError **error);
void lw_change_set_id(LwChange *change, LwTableId table, int row, const char *id);

/* Fits, orders, changeovers, calendar entries and outages are found by their first two fields.
 * This gives the one row for a pair, adding it if need be and dropping any others. */
void *lw_change_claim_pair(LwChange *change, LwTableId table, int first, int second,
                           GError **error);
void lw_change_drop_pair(LwChange *change, LwTableId table, int first, int second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwChange, lw_change_free)
