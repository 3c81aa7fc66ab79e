/* Zip archives in memory, for tests and fuzzing. */
#pragma once

#include <archive.h>
#include <archive_entry.h>
#include <glib.h>
#include <string.h>

static inline la_ssize_t append_packed(struct archive *archive, void *bytes, const void *data,
                                       size_t length)
{
    g_byte_array_append(bytes, data, length);
    return length;
}

/* From names and contents in turn, up to NULL. */
static inline GBytes *pack_archive(const char *const *parts)
{
    GByteArray *bytes = g_byte_array_new();
    struct archive *archive = archive_write_new();
    archive_write_set_format_zip(archive);
    archive_write_zip_set_compression_store(archive);
    archive_write_set_bytes_in_last_block(archive, 1);
    archive_write_open(archive, bytes, NULL, append_packed, NULL);
    for (; parts[0] != NULL && parts[1] != NULL; parts += 2) {
        struct archive_entry *entry = archive_entry_new();
        /* libarchive's writer overruns its buffer on a name of 64 KB. */
        gboolean usable = *parts[0] != '\0' && strlen(parts[0]) < 256;
        archive_entry_set_pathname(entry, usable ? parts[0] : "nameless");
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, strlen(parts[1]));
        if (archive_write_header(archive, entry) == ARCHIVE_OK)
            archive_write_data(archive, parts[1], strlen(parts[1]));
        archive_entry_free(entry);
    }
    archive_write_free(archive);
    return g_byte_array_free_to_bytes(bytes);
}

#define make_archive(...) pack_archive((const char *const[]){__VA_ARGS__, NULL})
