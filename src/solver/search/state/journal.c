#include "solver/search/state/journal.h"

void lw_undo_list_grow(LwUndoList *list)
{
    list->size = MAX(256, 2 * list->size);
    list->entries = g_renew(LwUndo, list->entries, list->size);
}

void lw_journal_clear(LwJournal *journal)
{
    g_free(journal->numbers.entries);
    g_free(journal->counts.entries);
    g_free(journal->pointers.entries);
}

LwJournalMark lw_journal_mark(const LwJournal *journal)
{
    return (LwJournalMark){journal->numbers.length, journal->counts.length,
                           journal->pointers.length};
}

void lw_journal_undo(LwJournal *journal, LwJournalMark mark)
{
    const LwUndo *undo = journal->numbers.entries;
    for (int i = journal->numbers.length - 1; i >= mark.numbers; i--)
        *(double *)undo[i].place = undo[i].old.number;
    undo = journal->counts.entries;
    for (int i = journal->counts.length - 1; i >= mark.counts; i--)
        *(int *)undo[i].place = undo[i].old.count;
    undo = journal->pointers.entries;
    for (int i = journal->pointers.length - 1; i >= mark.pointers; i--)
        memcpy(undo[i].place, &undo[i].old.pointer, sizeof(void *));
    journal->numbers.length = mark.numbers;
    journal->counts.length = mark.counts;
    journal->pointers.length = mark.pointers;
}

void lw_journal_forget(LwJournal *journal)
{
    journal->numbers.length = 0;
    journal->counts.length = 0;
    journal->pointers.length = 0;
}
