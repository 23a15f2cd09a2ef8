#include "flow/sampled/pairs.h"

#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"
#include "base/memory.h"
#include "fourier/fft.h"

enum {
    PREFETCH_DISTANCE = 2 /* in series of pair terms */
};

static double sum_of_lanes(const double *lanes)
{
    double sum = 0;
    for (int lane = 0; lane < HL_LANES; lane++)
        sum += lanes[lane];
    return sum;
}

#define KERNEL advance_tile_portable
#define KERNEL_TARGET
#define KERNEL_WIDTH 2
#include "flow/sampled/pairs_kernel.h"

#if HL_HAVE_X86_VECTORS
#define KERNEL advance_tile_avx2
#define KERNEL_TARGET __attribute__((target("avx2")))
#define KERNEL_WIDTH 4
#include "flow/sampled/pairs_kernel.h"

#define KERNEL advance_tile_avx512
#define KERNEL_TARGET __attribute__((target("avx512f")))
#define KERNEL_WIDTH 8
#include "flow/sampled/pairs_kernel.h"
#endif

static const hl_task KERNELS[] = {
    [HLSING_INSTRUCTIONS_PORTABLE] = advance_tile_portable,
#if HL_HAVE_X86_VECTORS
    [HLSING_INSTRUCTIONS_AVX2] = advance_tile_avx2,
    [HLSING_INSTRUCTIONS_AVX512] = advance_tile_avx512,
#endif
};

static int64_t count_terms(int particles, int length)
{
    const int64_t half = particles / 2;
    return (half * half / HL_LANES + PREFETCH_DISTANCE) * length;
}

double hl_pairs_bytes(int particles, int length)
{
    const double half = 0.5 * particles;
    const double tiles = half / HL_LANES;
    return (double)count_terms(particles, length) * sizeof(hl_pair_term) +
           2 * tiles * length * sizeof(hl_particle_term) + (tiles + 1) * half * sizeof(double);
}

/* Order 0 belongs to the uniform grid, whatever the data. Its angles lie on diagonals. */
static void start_pairs(hl_pairs *pairs)
{
    const int half = pairs->half;
    for (int offset = 0; offset < half; offset++) {
        const hl_complex root = hl_root_of_unity(2 * offset - 1, 4 * half);
        const double cotangent = root.real / root.imaginary;
        for (int odd = 0; odd < half; odd++) {
            const int64_t series = (int64_t)((odd + offset) % half) * pairs->tiles + odd / HL_LANES;
            hl_pair_term *term = pairs->terms + series * pairs->length;
            term->cotangent[odd % HL_LANES] = cotangent;
            term->cosecant_squared[odd % HL_LANES] = 1 + cotangent * cotangent;
        }
    }
}

hlsing_status hl_pairs_plan(hlsing_context *context, hl_pairs *pairs, int particles, int length)
{
    pairs->half = particles / 2;
    pairs->tiles = pairs->half / HL_LANES;
    pairs->length = length;
    for (int parity = 0; parity < 2; parity++)
        pairs->particles[parity] =
            hl_allocate_aligned(context, pairs->tiles * length, sizeof(hl_particle_term));
    pairs->even_sums = hl_allocate(context, pairs->half, sizeof(double));
    pairs->odd_sums = hl_allocate_aligned(context, pairs->tiles * pairs->half, sizeof(double));
    pairs->terms =
        hl_allocate_aligned(context, count_terms(particles, length), sizeof(hl_pair_term));
    if (pairs->particles[0] == NULL || pairs->particles[1] == NULL || pairs->even_sums == NULL ||
        pairs->odd_sums == NULL || pairs->terms == NULL)
        return HLSING_ERROR_MEMORY;
    /* Touched now, so that the system has handed over every page before the host's run starts. */
    memset(pairs->terms, 0, count_terms(particles, length) * sizeof(hl_pair_term));
    start_pairs(pairs);
    return HLSING_OK;
}

void hl_pairs_clear(hl_pairs *pairs)
{
    free(pairs->particles[0]);
    free(pairs->particles[1]);
    free(pairs->terms);
    free(pairs->even_sums);
    free(pairs->odd_sums);
}

hlsing_status hl_pairs_advance(hlsing_context *context, hl_pairs *pairs, double *transform,
                               const double *density, const double *velocity, int n)
{
    const int half = pairs->half;
    for (int j = 0; j < 2 * half; j++) {
        hl_particle_term *terms = pairs->particles[j % 2] + j / 2 / HL_LANES * pairs->length;
        terms[n].density[j / 2 % HL_LANES] = density[j];
        if (n > 0)
            terms[n - 1].velocity[j / 2 % HL_LANES] = velocity[j];
    }
    pairs->order = n;
    HL_TRY(hl_parallel_for(context, pairs->tiles, KERNELS[context->instructions], pairs));

    for (int tile = 1; tile < pairs->tiles; tile++)
        for (int i = 0; i < half; i++)
            pairs->odd_sums[i] += pairs->odd_sums[tile * half + i];
    for (int i = 0; i < half; i++) {
        transform[2 * i] = pairs->even_sums[i] / half;
        transform[2 * i + 1] = pairs->odd_sums[i] / half;
    }
    return HLSING_OK;
}
