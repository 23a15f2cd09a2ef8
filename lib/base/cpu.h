/* What the processor offers. */
#ifndef HL_BASE_CPU_H
#define HL_BASE_CPU_H

#include <hlsing/base.h>

#if defined(__x86_64__)
#define HL_HAVE_X86_VECTORS 1
#else
#define HL_HAVE_X86_VECTORS 0
#endif

/* Every set with a lower number is available too. */
hlsing_instructions hl_cpu_best_instructions(void);

/* Tells the processor that this thread is spinning. */
static inline void hl_cpu_relax(void)
{
#if HL_HAVE_X86_VECTORS
    __builtin_ia32_pause();
#endif
}

#endif
