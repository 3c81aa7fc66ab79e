/* Copies of unsaved work in the user's state folder. Each is a .lotw file, and beside it a file
 * with the document's own path, which its program keeps locked. The system frees the lock when the
 * program dies, and that is how an abandoned copy is told from one in use. */
#pragma once

#include "model/project.h"

typedef struct LwRecoveryCopy LwRecoveryCopy;

/* Nothing is on disk until the first write. */
LwRecoveryCopy *lw_recovery_copy_new(void);
/* An array of the abandoned copies, now locked by this program. */
GPtrArray *lw_recovery_claim_abandoned(void);
/* Leaves the files on disk. */
void lw_recovery_copy_free(LwRecoveryCopy *copy);

/* `origin` is the document's path, or NULL. One thread at a time may use a copy. */
gboolean lw_recovery_copy_write(LwRecoveryCopy *copy, const LwProject *project, const char *origin,
                                GError **error);
void lw_recovery_copy_discard(LwRecoveryCopy *copy);

const char *lw_recovery_copy_get_path(const LwRecoveryCopy *copy);
/* The document's path, or NULL. */
char *lw_recovery_copy_dup_origin(const LwRecoveryCopy *copy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRecoveryCopy, lw_recovery_copy_free)
