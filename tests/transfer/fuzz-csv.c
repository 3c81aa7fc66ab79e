#include "transfer/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import(data, size, "fuzz.csv");
    return 0;
}
