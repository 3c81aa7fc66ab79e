#include "io/file.h"

#include "model/error.h"
#include "model/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static gboolean fail_to_read(const char *path, int number, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(number), _("Cannot read %s: %s"), name,
                g_strerror(number));
    return FALSE;
}

static gboolean fail_to_write(const char *path, int number, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(number), _("Cannot write %s: %s"),
                name, g_strerror(number));
    return FALSE;
}

gboolean lw_file_check_size(const char *path, gsize size, GError **error)
{
    if (size <= LW_MAX_FILE_BYTES)
        return TRUE;
    g_autofree char *name = g_filename_display_name(path);
    return lw_fail(error, LW_ERROR_TOO_LARGE, _("%s is larger than the limit of %d MiB"), name,
                   LW_MAX_FILE_BYTES >> 20);
}

static gboolean read_all(int descriptor, const char *path, GByteArray *contents, GError **error)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && !lw_file_check_size(path, status.st_size, error))
        return FALSE;
    guint8 block[1 << 16];
    for (;;) {
        ssize_t length = read(descriptor, block, sizeof block);
        if (length == 0)
            return TRUE;
        if (length < 0 && errno != EINTR)
            return fail_to_read(path, errno, error);
        if (length < 0)
            continue;
        if (!lw_file_check_size(path, contents->len + length, error))
            return FALSE;
        g_byte_array_append(contents, block, length);
    }
}

GBytes *lw_file_read(const char *path, GError **error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        fail_to_read(path, errno, error);
        return NULL;
    }
    g_autoptr(GByteArray) contents = g_byte_array_sized_new(1);
    gboolean complete = read_all(descriptor, path, contents, error);
    close(descriptor);
    return complete ? g_byte_array_free_to_bytes(g_steal_pointer(&contents)) : NULL;
}

/* The functions below return 0 or an errno. */
static int write_all(int descriptor, GBytes *contents)
{
    gsize left = 0;
    const char *data = g_bytes_get_data(contents, &left);
    while (left > 0) {
        ssize_t length = write(descriptor, data, left);
        if (length < 0 && errno != EINTR)
            return errno;
        data += MAX(length, 0);
        left -= MAX(length, 0);
    }
    return 0;
}

/* A device or a pipe, such as /dev/stdout, must not be replaced. */
static int write_in_place(const char *path, GBytes *contents)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int failure = write_all(descriptor, contents);
    close(descriptor);
    return failure;
}

static int replace(const char *path, GBytes *contents, const struct stat *old)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".lotwright-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;

    /* Some file systems have no owners or permissions; the contents matter more. */
    if (old != NULL && fchown(descriptor, old->st_uid, old->st_gid) != 0)
        g_debug("%s gets a new owner", path);
    if (old != NULL && fchmod(descriptor, old->st_mode & 0777) != 0)
        g_debug("%s gets new permissions", path);

    int failure = write_all(descriptor, contents);
    if (failure == 0 && fsync(descriptor) != 0 && errno != EINVAL)
        failure = errno;
    if (close(descriptor) != 0 && failure == 0)
        failure = errno;
    if (failure == 0 && rename(draft, path) != 0)
        failure = errno;
    if (failure != 0)
        unlink(draft);
    return failure;
}

static char *follow_links(const char *path)
{
    char *real = realpath(path, NULL);
    char *copy = g_strdup(real != NULL ? real : path);
    free(real);
    return copy;
}

gboolean lw_file_write(const char *path, GBytes *contents, GError **error)
{
    if (!lw_file_check_writable(path, error))
        return FALSE;
    struct stat old;
    gboolean exists = stat(path, &old) == 0;
    g_autofree char *target = follow_links(path);
    int failure = exists && !S_ISREG(old.st_mode) ? write_in_place(path, contents)
                                                  : replace(target, contents, exists ? &old : NULL);
    return failure == 0 || fail_to_write(path, failure, error);
}

gboolean lw_file_check_writable(const char *path, GError **error)
{
    struct stat status;
    if (stat(path, &status) == 0) {
        if (S_ISDIR(status.st_mode))
            return fail_to_write(path, EISDIR, error);
        if (access(path, W_OK) != 0)
            return fail_to_write(path, errno, error);
        if (!S_ISREG(status.st_mode))
            return TRUE;
    } else if (errno != ENOENT || *path == '\0') {
        return fail_to_write(path, errno, error);
    }
    g_autofree char *target = follow_links(path);
    g_autofree char *folder = g_path_get_dirname(target);
    return access(folder, W_OK | X_OK) == 0 || fail_to_write(path, errno, error);
}

gboolean lw_file_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path);
    return length >= strlen(extension) &&
           g_ascii_strcasecmp(path + length - strlen(extension), extension) == 0;
}
