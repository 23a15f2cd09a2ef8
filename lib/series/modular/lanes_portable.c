/* The kernels in plain C, and the choice among the sets. */
#include "base/cpu.h"
#include "series/modular/lanes.h"

#define INLINE static inline __attribute__((always_inline))
#define KERNEL static
#define KERNELS hl_portable_kernels
#define WIDTH 1

typedef uint64_t vector;
__extension__ typedef unsigned __int128 wide;

static const uint64_t LOW_MASK = ((uint64_t)1 << 52) - 1;

INLINE wide wide_of(vector start)
{
    return (wide)start << 52;
}

INLINE wide wide_add(wide sum, vector a, vector b)
{
    return sum + (wide)a * b;
}

INLINE vector wide_low(wide sum)
{
    return (vector)sum & LOW_MASK;
}

INLINE vector wide_high(wide sum)
{
    return (vector)(sum >> 52);
}

INLINE vector reduce_once(vector x, vector prime)
{
    return x - prime < x ? x - prime : x;
}

#include "series/modular/montgomery.h"

#include "series/modular/kernels.h"

const hl_kernels *hl_kernels_for(hlsing_instructions instructions)
{
#if HL_HAVE_X86_VECTORS
    if (instructions == HLSING_INSTRUCTIONS_AVX512)
        return &hl_avx512_kernels;
    if (instructions == HLSING_INSTRUCTIONS_AVX2)
        return &hl_avx2_kernels;
#else
    (void)instructions;
#endif
    return &hl_portable_kernels;
}
