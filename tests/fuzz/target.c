#include "target.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Small, so that the fuzzer meets the refusals and spends no time on honest large jobs. */
enum {
    MEMORY_BUDGET = 1 << 20
};

void broken(const char *promise, const char *file, int line)
{
    fprintf(stderr, "%s:%d: broken: %s\n", file, line, promise);
    abort();
}

bool succeeds(const hlsing_context *context, hlsing_status status)
{
    require(status == HLSING_OK || *hlsing_context_message(context) != '\0');
    require(status != HLSING_ERROR_MEMORY);
    return status == HLSING_OK;
}

bool run_input(const uint8_t *data, size_t size)
{
    hlsing_context *context = NULL;
    char *bytes = calloc(size + 1, 1);
    require(bytes != NULL && hlsing_context_create(&context) == HLSING_OK);
    require(hlsing_context_set_memory_budget(context, MEMORY_BUDGET) == HLSING_OK);
    memcpy(bytes, data, size);
    const bool accepted = try_input(context, bytes, size);
    hlsing_context_destroy(context);
    free(bytes);
    return accepted;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_input(data, size);
    return 0;
}
