/* What the two fuzz targets share. */
#pragma once

#include "io/lotw.h"
#include "io/sheets/import/import.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Imports the bytes as a new plant and into a small one. What comes out must load again. */
static inline void fuzz_import(const uint8_t *data, size_t size, const char *name)
{
    static const char xml[] =
        "<lotwright version='1'><plant start='2027-01-04' days='7'><rules shift-seconds='9'/>"
        "<workforce operators='1'/><machine-type id='A'/><machine id='M' type='A'/>"
        "<mold id='F'><fits type='A'/></mold><product id='P' mold='F' cycle-seconds='1'/></plant>"
        "<plan><work machine='M' day='1' shifts='1'><lot product='P' quantity='1'/></work></plan>"
        "</lotwright>";
    g_autoptr(GBytes) contents = g_bytes_new(data, size);
    g_autoptr(LwImport) import = lw_import_new();
    if (!lw_import_add_bytes(import, contents, name, NULL))
        return;
    g_autoptr(LwProject) base = lw_lotw_parse(xml, strlen(xml), "base", NULL);
    import->skip_unknown = size % 2 == 0;
    import->drop_missing = size % 3 == 0;
    for (int into = 0; into < 2; into++) {
        g_autoptr(LwImportResult) result =
            lw_import_run(import, into ? lw_project_get_scenario(base, 0) : NULL);
        if (result->project == NULL)
            continue;
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) saved = lw_lotw_serialize(result->project);
        g_autoptr(LwProject) again =
            lw_lotw_parse(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), "saved", &error);
        g_assert_no_error(error);
    }
}
