/* Changes to a zip archive rarely get past its checksums. So input that is no archive is packed
 * into one: it lists the names and contents of the parts in turn, with a form feed between.
 * The seeds in data/ that end in .parts are of this kind. */
#include "transfer/fuzz.h"

#include "transfer/archive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size >= 2 && memcmp(data, "PK", 2) == 0) {
        fuzz_import(data, size, "fuzz.xlsx");
        return 0;
    }
    g_autofree char *text = g_strndup((const char *)data, size);
    g_auto(GStrv) parts = g_strsplit(text != NULL ? text : "", "\f", 40);
    g_autoptr(GBytes) archive = pack_archive((const char *const *)parts);
    fuzz_import(g_bytes_get_data(archive, NULL), g_bytes_get_size(archive), "fuzz.xlsx");
    return 0;
}
