/* The modular kernels on one thread, as Markdown tables: online products of time series for each
 * instruction set, and the remainder theorem against FLINT's. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/cpu.h"
#include "base/memory.h"
#include "series/modular/crt.h"
#include "series/modular/online.h"

enum {
    REPEATS = 5,
    INTEGERS = 4 * HL_CRT_BATCH,
    MOST_BLOCKS = 512
};

static double nanoseconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        fprintf(stderr, "%s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static hl_lanes *some_residues(hlsing_context *context, int count, const hl_modulus *modulus)
{
    hl_lanes *residues = hl_allocate_aligned(context, count, sizeof *residues);
    require(residues != NULL, hlsing_context_message(context));
    const fmpz ratio = 123456789;
    hl_fill_powers(residues, count, hl_residues_of(&ratio, modulus), modulus);
    return residues;
}

/* Terms a[l] b[n - l] a nanosecond, on the grid that the paper's data need at this order. */
static double product_rate(hlsing_context *context, const hl_modulus *modulus, int length)
{
    const int points = length / 2;
    const int pitch = points | 1;
    const int size = pitch * (length + 1);
    hl_lanes *a = some_residues(context, 2 * size + HL_ONLINE_SCRATCH, modulus);
    hl_lanes *b = a + size;
    HL_ALIGNED hl_window_transform windows;
    hl_window_transform_init(&windows, modulus);
    hl_online_product product = {{a, b, b + pitch, pitch, points},
                                 length,
                                 .windows = hl_online_uses_windows(length) ? &windows : NULL,
                                 .scratch = b + size};
    double best = INFINITY;
    for (int i = 0; i < REPEATS; i++) {
        const double start = nanoseconds();
        for (product.previous = -1; product.previous + 1 < length; product.previous++)
            hl_online_advance(&product, product.previous + 1, modulus);
        best = fmin(best, nanoseconds() - start);
    }
    free(a);
    return points * HL_LANES * (length * (length + 1) / 2.0) / best;
}

static void print_products(hlsing_context *context, const hl_primes *primes)
{
    static const char *const names[] = {"best", "portable", "avx2", "avx512"};
    static const int lengths[] = {60, 120, 300, 1000};
    printf("\n| Products a nanosecond at order | 60 | 120 | 300 | 1000 |\n");
    printf("| --- | --- | --- | --- | --- |\n");
    for (int set = HLSING_INSTRUCTIONS_PORTABLE; set <= (int)hl_cpu_best_instructions(); set++) {
        context->instructions = (hlsing_instructions)set;
        hl_modulus modulus;
        hl_modulus_init(context, &modulus, primes, 0);
        printf("| %s |", names[set]);
        for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
            printf(" %.1f |", product_rate(context, &modulus, lengths[i]));
        printf("\n");
    }
}

static double time_ours(hlsing_context *context, const hl_primes *primes, int blocks,
                        const fmpz_t integer)
{
    hl_crt crt;
    require(hl_crt_init(context, &crt, primes, blocks, 0) == HLSING_OK, "out of memory");
    hl_lanes *residues =
        some_residues(context, blocks * HL_CRT_BATCH + hl_crt_scratch_size(&crt), crt.moduli);
    for (int i = 0; i < blocks * HL_CRT_BATCH; i++)
        residues[i] = hl_residues_of(integer, crt.moduli + i / HL_CRT_BATCH);
    __mpz_struct values[HL_CRT_BATCH];
    for (int t = 0; t < HL_CRT_BATCH; t++)
        mpz_init(values + t);
    const double start = nanoseconds();
    for (int i = 0; i < INTEGERS; i += HL_CRT_BATCH)
        hl_crt_recover(values, HL_CRT_BATCH, &crt, (hl_strided){residues, HL_CRT_BATCH},
                       residues + blocks * HL_CRT_BATCH);
    const double time = nanoseconds() - start;
    fmpz_t found;
    fmpz_init(found);
    fmpz_set_mpz(found, values);
    require(fmpz_equal(found, integer), "our integer is wrong");
    fmpz_clear(found);
    for (int t = 0; t < HL_CRT_BATCH; t++)
        mpz_clear(values + t);
    free(residues);
    hl_crt_clear(&crt);
    return time;
}

static double time_flint(const hl_primes *primes, int blocks, const fmpz_t integer)
{
    fmpz_comb_t comb;
    fmpz_comb_temp_t temporary;
    fmpz_comb_init(comb, primes->primes, blocks * HL_LANES);
    fmpz_comb_temp_init(temporary, comb);
    ulong residues[MOST_BLOCKS * HL_LANES];
    fmpz_multi_mod_ui(residues, integer, comb, temporary);
    fmpz_t found;
    fmpz_init(found);
    const double start = nanoseconds();
    for (int i = 0; i < INTEGERS; i++)
        fmpz_multi_CRT_ui(found, residues, comb, temporary, 1);
    const double time = nanoseconds() - start;
    require(fmpz_equal(found, integer), "FLINT's integer is wrong");
    fmpz_clear(found);
    fmpz_comb_temp_clear(temporary);
    fmpz_comb_clear(comb);
    return time;
}

static void print_remainders(hlsing_context *context, const hl_primes *primes)
{
    printf("\n| Primes | Ours, µs an integer | `fmpz_multi_CRT_ui` | Ratio |\n");
    printf("| --- | --- | --- | --- |\n");
    for (int blocks = 2; blocks <= MOST_BLOCKS; blocks *= 4) {
        fmpz_t integer;
        fmpz_init_set_ui(integer, 7);
        fmpz_pow_ui(integer, integer, (ulong)blocks * HL_LANES * HL_PRIME_BITS / 3);
        double ours = INFINITY;
        double theirs = INFINITY;
        for (int i = 0; i < REPEATS; i++) {
            ours = fmin(ours, time_ours(context, primes, blocks, integer) / (1e3 * INTEGERS));
            theirs = fmin(theirs, time_flint(primes, blocks, integer) / (1e3 * INTEGERS));
        }
        printf("| %d | %.2f | %.2f | %.1f |\n", blocks * HL_LANES, ours, theirs, theirs / ours);
        fmpz_clear(integer);
    }
}

int main(void)
{
    hlsing_context *context = NULL;
    hl_primes primes = {.spacing = HL_WINDOW};
    require(hlsing_context_create(&context) == HLSING_OK &&
                hl_primes_reserve(context, &primes, MOST_BLOCKS) == HLSING_OK,
            "out of memory");
    print_products(context, &primes);
    print_remainders(context, &primes);
    hl_primes_clear(&primes);
    hlsing_context_destroy(context);
    return EXIT_SUCCESS;
}
