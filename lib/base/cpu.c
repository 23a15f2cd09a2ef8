/* NOLINTNEXTLINE(bugprone-reserved-identifier): the only way to get sched_getaffinity */
#define _GNU_SOURCE

#include "base/cpu.h"

#include <sched.h>
#include <unistd.h>

hlsing_instructions hl_cpu_best_instructions(void)
{
#if HL_HAVE_X86_VECTORS
    /* These also check that the operating system saves the wide registers. */
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512ifma")
                   ? HLSING_INSTRUCTIONS_AVX512
                   : HLSING_INSTRUCTIONS_AVX2;
#endif
    return HLSING_INSTRUCTIONS_PORTABLE;
}

int hl_cpu_cores(void)
{
#ifdef __linux__
    /* Batch systems and mpirun confine a process to some of the cores. */
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}
