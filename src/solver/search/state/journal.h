/* An undo log. A trial move writes through it, so that any move can be taken back without code of
 * its own. What it points to must not move in memory. */
#pragma once

#include <glib.h>

typedef struct {
    void *place;
    union {
        double number;
        int count;
        void *pointer;
    } old;
} LwUndo;

typedef struct {
    LwUndo *entries;
    int length;
    int size;
} LwUndoList;

typedef struct {
    LwUndoList numbers;
    LwUndoList counts;
    LwUndoList pointers;
} LwJournal;

typedef struct {
    int numbers;
    int counts;
    int pointers;
} LwJournalMark;

void lw_undo_list_grow(LwUndoList *list);
void lw_journal_clear(LwJournal *journal);
LwJournalMark lw_journal_mark(const LwJournal *journal);
void lw_journal_undo(LwJournal *journal, LwJournalMark mark);
/* Makes every write final. */
void lw_journal_forget(LwJournal *journal);

static inline LwUndo *lw_undo_list_add(LwUndoList *list, void *place)
{
    if (G_UNLIKELY(list->length == list->size))
        lw_undo_list_grow(list);
    LwUndo *undo = &list->entries[list->length++];
    undo->place = place;
    return undo;
}

static inline void lw_journal_set_number(LwJournal *journal, double *place, double value)
{
    lw_undo_list_add(&journal->numbers, place)->old.number = *place;
    *place = value;
}

static inline void lw_journal_set_count(LwJournal *journal, int *place, int value)
{
    lw_undo_list_add(&journal->counts, place)->old.count = *place;
    *place = value;
}

/* `place` is the address of a pointer of any type. */
static inline void lw_journal_set_pointer(LwJournal *journal, void *place, void *value)
{
    memcpy(&lw_undo_list_add(&journal->pointers, place)->old.pointer, place, sizeof value);
    memcpy(place, &value, sizeof value);
}
