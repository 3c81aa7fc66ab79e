#include "app/shell/recovery-store.h"

#include "io/lotw.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/file.h>
#include <unistd.h>

#define ORIGIN_SUFFIX ".origin"

struct LwRecoveryCopy {
    char *path;
    char *origin_path;
    int lock; /* the open origin file, or -1 */
};

static char *dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "lotwright", "recovery", NULL);
}

static LwRecoveryCopy *new_copy(const char *name)
{
    g_autofree char *folder = dup_folder();
    LwRecoveryCopy *copy = g_new(LwRecoveryCopy, 1);
    copy->path = g_build_filename(folder, name, NULL);
    copy->origin_path = g_strconcat(copy->path, ORIGIN_SUFFIX, NULL);
    copy->lock = -1;
    return copy;
}

LwRecoveryCopy *lw_recovery_copy_new(void)
{
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *name = g_strconcat(id, ".lotw", NULL);
    return new_copy(name);
}

static void unlock(LwRecoveryCopy *copy)
{
    if (copy->lock >= 0)
        close(copy->lock);
    copy->lock = -1;
}

/* A file system without locks must not cost the user the copy. */
static gboolean lock(LwRecoveryCopy *copy)
{
    if (copy->lock < 0)
        copy->lock = open(copy->origin_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    return copy->lock >= 0 && (flock(copy->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

void lw_recovery_copy_free(LwRecoveryCopy *copy)
{
    if (copy == NULL)
        return;
    unlock(copy);
    g_free(copy->path);
    g_free(copy->origin_path);
    g_free(copy);
}

GPtrArray *lw_recovery_claim_abandoned(void)
{
    GPtrArray *copies = g_ptr_array_new_with_free_func((GDestroyNotify)lw_recovery_copy_free);
    g_autofree char *folder = dup_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        if (!g_str_has_suffix(name, ".lotw"))
            continue;
        g_autoptr(LwRecoveryCopy) copy = new_copy(name);
        if (lock(copy))
            g_ptr_array_add(copies, g_steal_pointer(&copy));
    }
    return copies;
}

gboolean lw_recovery_copy_write(LwRecoveryCopy *copy, const LwProject *project, const char *origin,
                                GError **error)
{
    g_autofree char *folder = g_path_get_dirname(copy->path);
    ssize_t length = origin != NULL ? (ssize_t)strlen(origin) : 0;
    if (g_mkdir_with_parents(folder, 0700) != 0 || !lock(copy) ||
        (length > 0 && pwrite(copy->lock, origin, length, 0) != length) ||
        ftruncate(copy->lock, length) != 0) {
        int number = errno;
        g_autofree char *name = g_filename_display_name(folder);
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(number), _("Cannot write %s: %s"),
                    name, g_strerror(number));
        return FALSE;
    }
    return lw_lotw_write(project, copy->path, error);
}

void lw_recovery_copy_discard(LwRecoveryCopy *copy)
{
    if (copy->lock < 0)
        return;
    unlink(copy->path);
    unlink(copy->origin_path);
    unlock(copy);
}

const char *lw_recovery_copy_get_path(const LwRecoveryCopy *copy)
{
    return copy->path;
}

char *lw_recovery_copy_dup_origin(const LwRecoveryCopy *copy)
{
    g_autofree char *origin = NULL;
    gboolean has_origin =
        g_file_get_contents(copy->origin_path, &origin, NULL, NULL) && g_path_is_absolute(origin);
    return has_origin ? g_steal_pointer(&origin) : NULL;
}
