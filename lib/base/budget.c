/* The memory that the process can still get, and the refusal of jobs that need more. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/memory.h"

enum {
    PATH_SIZE = 1024,
    MEBIBYTE = 1 << 20,
    /* The address space that a worker takes beyond what it uses: its stack, and the 128 MiB that
     * glibc maps to place its heap. Without that heap, each of its allocations takes a page. */
    WORKER_SPACE = HL_WORKER_STACK + 128 * MEBIBYTE
};

/* The rest is for fragmentation, and for the small jobs that are not checked. */
static const double USABLE_SHARE = 0.9;

/* Copies what follows `key` on the first line that has it. */
static bool read_entry(char *entry, size_t size, const char *path, const char *key)
{
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return false;
    char line[PATH_SIZE];
    const char *found = NULL;
    while (found == NULL && fgets(line, sizeof line, file) != NULL)
        found = strstr(line, key);
    fclose(file);
    if (found != NULL) {
        found += strlen(key);
        snprintf(entry, size, "%.*s", (int)strcspn(found, "\n"), found);
    }
    return found != NULL;
}

static double read_amount(const char *path, const char *key, double fallback)
{
    char entry[PATH_SIZE];
    if (!read_entry(entry, sizeof entry, path, key))
        return fallback;
    char *end = NULL;
    const long long amount = strtoll(entry, &end, 10);
    return end == entry ? fallback : (double)amount;
}

static double room_under_limit(int resource, const char *usage_key)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return HUGE_VAL;
    return (double)limit.rlim_cur - 1024 * read_amount("/proc/self/status", usage_key, 0);
}

typedef struct {
    const char *membership_key;
    const char *root;
    const char *limit_file;
    const char *usage_key; /* in memory.stat; the page cache is left out, as it gives way */
} control_group;

/* The tightest limit from the process's group up to the root, where batch systems put theirs. */
static double room_in_group(const control_group *kind)
{
    char group[PATH_SIZE];
    if (!read_entry(group, sizeof group, "/proc/self/cgroup", kind->membership_key))
        return HUGE_VAL;
    double room = HUGE_VAL;
    for (char *end = group + strlen(group); end != NULL; end = strrchr(group, '/')) {
        *end = '\0';
        char path[2 * PATH_SIZE];
        snprintf(path, sizeof path, "%s%s/%s", kind->root, group, kind->limit_file);
        const double limit = read_amount(path, "", HUGE_VAL);
        snprintf(path, sizeof path, "%s%s/memory.stat", kind->root, group);
        if (isfinite(limit))
            room = fmin(room, limit - read_amount(path, kind->usage_key, 0));
    }
    return room;
}

static double address_space(void)
{
    return fmin(room_under_limit(RLIMIT_AS, "VmSize:"), room_under_limit(RLIMIT_DATA, "VmData:"));
}

int hl_affordable_workers(const hlsing_context *context)
{
    if (context->pool != NULL)
        return hl_pool_workers(context->pool);
    return (int)fmin(context->threads - 1, fmax(address_space(), 0) / (4.0 * WORKER_SPACE));
}

static double available_memory(const hlsing_context *context)
{
    static const control_group version_1 = {":memory:", "/sys/fs/cgroup/memory",
                                            "memory.limit_in_bytes", "total_rss "};
    static const control_group version_2 = {"0::", "/sys/fs/cgroup", "memory.max", "anon "};
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double room = 1024 * read_amount("/proc/meminfo", "MemAvailable:", physical / 1024);
    room = fmin(room, address_space() - (double)WORKER_SPACE * hl_affordable_workers(context));
    room = fmin(room, fmin(room_in_group(&version_1), room_in_group(&version_2)));
    return USABLE_SHARE * fmax(room - 2 * MEBIBYTE, 0);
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
    /* Asking the system costs more than a small job does. */
    return bytes < MEBIBYTE ? MEBIBYTE : available_memory(context);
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
