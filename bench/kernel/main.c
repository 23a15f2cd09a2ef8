/* The hot kernel against the processor's multiplier, on one thread. Prints, in products of residues
 * a nanosecond, the rate of the bare multiplier and those of the kernel on data in the cache and in
 * memory. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/cpu.h"
#include "base/memory.h"
#include "series/modular/primes.h"

#if HL_HAVE_X86_VECTORS
#include <immintrin.h>

enum {
    CHAINS = 12,
    ROUNDS = 4000000,
    LENGTH = 301,
    MOST_POINTS = 8192,
    REPEATS = 7
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

/* A product takes two instructions, for its low and its high half. Nothing leaves the registers. */
static __attribute__((target("avx512f,avx512ifma"))) double avx512_rate(void)
{
    __m512i factor = _mm512_set1_epi64(1);
    __m512i sums[2 * CHAINS] = {0};
    const double start = now();
    for (int round = 0; round < ROUNDS; round++) {
        __asm__ volatile("" : "+v"(factor));
#pragma GCC unroll 12
        for (int i = 0; i < 2 * CHAINS; i += 2) {
            sums[i] = _mm512_madd52lo_epu64(sums[i], factor, factor);
            sums[i + 1] = _mm512_madd52hi_epu64(sums[i + 1], factor, factor);
            __asm__ volatile("" : "+v"(sums[i]), "+v"(sums[i + 1]));
        }
    }
    return (double)ROUNDS * CHAINS * HL_LANES / (now() - start);
}

/* Here a product takes four multiplications, in four lanes. */
static __attribute__((target("avx2"))) double avx2_rate(void)
{
    __m256i factor = _mm256_set1_epi64x(1);
    const double start = now();
    for (int round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 12
        for (int i = 0; i < CHAINS; i++) {
            __asm__ volatile("" : "+x"(factor));
            const __m256i product = _mm256_mul_epu32(factor, factor);
            __asm__ volatile("" : : "x"(product));
        }
    }
    return (double)ROUNDS * CHAINS / (now() - start);
}

/* A whole product of two time series at each point, order by order, as the recursion asks. */
static double kernel_rate(const hl_kernels *kernels, hl_lanes *memory, int points,
                          const hl_modulus *modulus)
{
    hl_online_product product = {memory, memory + points * LENGTH, LENGTH,
                                 .pending = memory + 2 * points * LENGTH};
    const double start = now();
    for (; product.order < LENGTH; product.order++) {
        product.base = product.order - product.order % HL_TILE;
        kernels->advance(product.pending + points * HL_TILE, &product, points, modulus);
    }
    return points * HL_LANES * (LENGTH * (LENGTH + 1) / 2.0) / (now() - start);
}

static int measure(hlsing_context *context)
{
    const bool has_avx512 = context->instructions == HLSING_INSTRUCTIONS_AVX512;
    const hl_kernels *kernels = hl_kernels_for(context->instructions);
    hl_primes primes = {.spacing = 2};
    hl_modulus modulus;
    if (hl_primes_reserve(context, &primes, 1) != HLSING_OK)
        return EXIT_FAILURE;
    hl_modulus_init(&modulus, &primes, 0);
    hl_primes_clear(&primes);
    const int size = MOST_POINTS * (2 * LENGTH + HL_TILE + 1);
    hl_lanes *memory = hl_allocate_aligned(context, size, sizeof *memory);
    if (memory == NULL)
        return EXIT_FAILURE;
    hl_fill_powers(memory, size, (hl_lanes){{1, 1, 1, 1, 1, 1, 1, 1}},
                   (hl_lanes){{2, 3, 4, 5, 6, 7, 8, 9}}, kernels, &modulus);
    double best[3] = {0};
    for (int i = 0; i < REPEATS; i++) {
        best[0] = fmax(best[0], has_avx512 ? avx512_rate() : avx2_rate());
        best[1] = fmax(best[1], kernel_rate(kernels, memory, 16, &modulus));
        best[2] = fmax(best[2], kernel_rate(kernels, memory, MOST_POINTS, &modulus));
    }
    printf("%.1f %.1f %.1f\n", best[0], best[1], best[2]);
    free(memory);
    return EXIT_SUCCESS;
}
#endif

/* Prints nothing on a processor without vector kernels. */
int main(void)
{
    hlsing_context *context = NULL;
    int status = hlsing_context_create(&context) == HLSING_OK ? EXIT_SUCCESS : EXIT_FAILURE;
#if HL_HAVE_X86_VECTORS
    if (status == EXIT_SUCCESS && context->instructions != HLSING_INSTRUCTIONS_PORTABLE)
        status = measure(context);
#endif
    hlsing_context_destroy(context);
    return status;
}
