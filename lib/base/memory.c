/* NOLINTNEXTLINE(bugprone-reserved-identifier): the only way to get madvise */
#define _DEFAULT_SOURCE

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    CACHE_LINE = 64,
    HUGE_PAGE = 1 << 21,
    PATH_SIZE = 1024
};

static const double MEBIBYTE = 1048576.0;

static bool is_representable(int64_t count, size_t size)
{
    return count >= 0 && (double)count * (double)size < 0x1p60;
}

static void *checked(hlsing_context *context, void *memory, int64_t count, size_t size)
{
    if (memory == NULL)
        hl_set_message(context, "out of memory: could not allocate %.0f bytes",
                       (double)count * (double)size);
    return memory;
}

void *hl_allocate(hlsing_context *context, int64_t count, size_t size)
{
    void *memory =
        is_representable(count, size) ? calloc(count > 0 ? (size_t)count : 1, size) : NULL;
    return checked(context, memory, count, size);
}

void *hl_allocate_aligned(hlsing_context *context, int64_t count, size_t size)
{
    const size_t lines = (size_t)count * size / CACHE_LINE + 1;
    void *memory =
        is_representable(count, size) ? aligned_alloc(CACHE_LINE, lines * CACHE_LINE) : NULL;
    return checked(context, memory, count, size);
}

void hl_prefault(void *memory, size_t size)
{
#ifdef MADV_POPULATE_WRITE
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    const size_t skipped = -(uintptr_t)memory % page;
    if (size < skipped + 16 * page)
        return;
    char *start = (char *)memory + skipped;
    const size_t length = (size - skipped) / page * page;
    if (length >= HUGE_PAGE)
        madvise(start, length, MADV_HUGEPAGE);
    madvise(start, length, MADV_POPULATE_WRITE);
#else
    (void)memory, (void)size;
#endif
}

void *hl_reserve(hlsing_context *context, void *array, int64_t *capacity, int64_t count,
                 size_t size)
{
    if (array != NULL && count <= *capacity)
        return array;
    const int64_t room = count > 2 * *capacity ? count : 2 * *capacity + 1;
    void *grown = is_representable(room, size) ? realloc(array, (size_t)room * size) : NULL;
    if (grown != NULL)
        *capacity = room;
    return checked(context, grown, room, size);
}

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

static double available_memory(void)
{
    static const control_group version_1 = {":memory:", "/sys/fs/cgroup/memory",
                                            "memory.limit_in_bytes", "total_rss "};
    static const control_group version_2 = {"0::", "/sys/fs/cgroup", "memory.max", "anon "};
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double room = 1024 * read_amount("/proc/meminfo", "MemAvailable:", physical / 1024);
    room = fmin(room, room_under_limit(RLIMIT_AS, "VmSize:"));
    room = fmin(room, room_under_limit(RLIMIT_DATA, "VmData:"));
    room = fmin(room, fmin(room_in_group(&version_1), room_in_group(&version_2)));
    return fmax(room, 0);
}

static void describe_bytes(const hlsing_context *context, char *text, size_t size, double bytes)
{
    static const char *const units[] = {"KiB", "MiB", "GiB", "TiB", "PiB"};
    size_t unit = 0;
    for (bytes /= 1024; bytes >= 1000 && unit + 1 < sizeof units / sizeof *units; unit++)
        bytes /= 1024;
    hl_format(context, text, size, "%.3g %s", bytes, units[unit]);
}

hlsing_status hl_check_memory(hlsing_context *context, const char *job, double bytes)
{
    /* Asking the system costs more than a small job does. */
    if (context->memory_budget == 0 && bytes < MEBIBYTE)
        return HLSING_OK;
    const bool is_set = context->memory_budget > 0;
    const double budget = is_set ? (double)context->memory_budget : available_memory();
    if (bytes <= budget)
        return HLSING_OK;
    char need[32];
    char have[32];
    describe_bytes(context, need, sizeof need, bytes);
    describe_bytes(context, have, sizeof have, budget);
    return HL_FAIL(context, HLSING_ERROR_LIMIT, "%s would need about %s of memory, but %s %s", job,
                   need, is_set ? "the budget is" : "the process can get only", have);
}
