/* The inner loops of pairs.c, which includes this once for each instruction set after defining
 * KERNEL (the task's name), KERNEL_TARGET (its attributes) and KERNEL_WIDTH (doubles a vector).
 * Lanes never mix and no multiply-add is fused, so every set gives the same bits. */
#ifdef KERNEL

/* Advances all pairs of one tile of even particles. */
KERNEL_TARGET static hlsing_status KERNEL(void *shared, int even_tile)
{
    typedef double vector __attribute__((vector_size(KERNEL_WIDTH * sizeof(double)), may_alias));
#define AT(lanes) (*(vector *)((lanes) + lane))

    const hl_pairs *pairs = shared;
    const int n = pairs->order;
    const int64_t length = pairs->length;
    const hl_particle_term *even = pairs->particles[0] + even_tile * length;
    double *odd_sums = pairs->odd_sums + (int64_t)even_tile * pairs->half;
    hl_pair_term *pair = pairs->terms + (int64_t)even_tile * pairs->half * length;
    memset(odd_sums, 0, pairs->half * sizeof *odd_sums);

    for (int row = 0; row < HL_LANES; row++) {
        _Alignas(vector) double even_sums[HL_LANES] = {0};
        for (int tile = 0; tile < pairs->tiles; tile++, pair += length) {
            hl_particle_term *odd = pairs->particles[1] + tile * length;
            for (int lane = 0; lane < HL_LANES; lane += KERNEL_WIDTH) {
                vector square = {0};
                vector slope = {0};
                vector at_even = {0};
                vector at_odd = {0};
                for (int m = 0; m < n; m++) {
                    /* The pairs outgrow every cache, and the hardware cannot guess the gaps. */
                    __builtin_prefetch(pair[PREFETCH_DISTANCE * length + m].cotangent);
                    __builtin_prefetch(pair[PREFETCH_DISTANCE * length + m].cosecant_squared);
                    const vector cotangent = AT(pair[m].cotangent);
                    square += cotangent * AT(pair[n - 1 - m].cotangent);
                    at_even += cotangent * AT(odd[n - m].density);
                    at_odd += cotangent * even[n - m].density[row];
                    if (m == n - 1 && n > 1)
                        AT(pair[m].cosecant_squared) = square;
                    slope += AT(pair[m].cosecant_squared) *
                             (AT(odd[n - 1 - m].velocity) - even[n - 1 - m].velocity[row]);
                }
                if (n > 0)
                    AT(pair[n].cotangent) = slope / (2.0 * n);
                AT(even_sums) += at_even + AT(pair[n].cotangent) * AT(odd[0].density);
                AT(odd_sums + tile * HL_LANES) -=
                    at_odd + AT(pair[n].cotangent) * even[0].density[row];
            }
        }
        pairs->even_sums[even_tile * HL_LANES + row] = sum_of_lanes(even_sums);
    }
    return HLSING_OK;
#undef AT
}

#undef KERNEL
#undef KERNEL_TARGET
#undef KERNEL_WIDTH
#endif
