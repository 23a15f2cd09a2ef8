#include "base/cpu.h"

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
