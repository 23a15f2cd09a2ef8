/* The refusal of jobs that need more memory than the budget. */
#include <math.h>

#include "base/allowance.h"
#include "base/memory.h"

enum {
    SMALL_JOB = 1 << 20, /* bytes that are not checked, as asking the system costs more */
    KEPT_BACK = 2 * SMALL_JOB
};

/* The rest is for fragmentation. */
static const double USABLE_SHARE = 0.9;

static double available_memory(const hlsing_context *context)
{
    const double workers = (double)HL_WORKER_SPACE * hl_affordable_workers(context);
    const double room = fmin(hl_allowed_memory(""), hl_allowed_address_space() - workers);
    return USABLE_SHARE * fmax(room - KEPT_BACK, 0);
}

static void describe_bytes(const hlsing_context *context, char *text, size_t size, double bytes)
{
    static const char *const units[] = {"KiB", "MiB", "GiB", "TiB", "PiB"};
    size_t unit = 0;
    for (bytes /= 1024; bytes >= 1000 && unit + 1 < sizeof units / sizeof *units; unit++)
        bytes /= 1024;
    hl_format(context, text, size, "%.3g %s", bytes, units[unit]);
}

static double budget_for(const hlsing_context *context, double bytes)
{
    if (context->memory_budget > 0)
        return (double)context->memory_budget;
    return bytes < SMALL_JOB ? SMALL_JOB : available_memory(context);
}

bool hl_fits_memory(const hlsing_context *context, double bytes)
{
    return bytes <= budget_for(context, bytes);
}

hlsing_status hl_check_memory(hlsing_context *context, const char *job, double bytes)
{
    const bool is_set = context->memory_budget > 0;
    const double budget = budget_for(context, bytes);
    if (bytes <= budget)
        return HLSING_OK;
    char need[32];
    char have[32];
    describe_bytes(context, need, sizeof need, bytes);
    describe_bytes(context, have, sizeof have, budget);
    return HL_FAIL(context, HLSING_ERROR_LIMIT, "%s would need about %s of memory, but %s %s", job,
                   need, is_set ? "the budget is" : "the process can get only", have);
}
