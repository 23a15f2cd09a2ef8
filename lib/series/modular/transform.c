/* A dense transform across the cosets, then radix 2 within each, keeps the grid within an eighth
 * of the size that is needed. Roots of unity are named by their exponent on a root omega of order
 * 8 points. */
#include "series/modular/transform.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

hl_grid hl_grid_for_span(int span, int step, bool is_symmetric)
{
    hl_grid grid = {step, is_symmetric, span / (step * (is_symmetric ? 2 : 1)) + 1, 1, 0};
    while (grid.cosets >= 16 || grid.cosets % 2 == 0) {
        grid.cosets = (grid.cosets + 1) / 2;
        grid.coset_size *= 2;
    }
    grid.points = grid.cosets * grid.coset_size;
    return grid;
}

bool hl_grid_resolves(const hl_grid *grid, hl_support product, hl_support wanted)
{
    const bool is_mirrored = grid->is_symmetric && product.bases != HL_BOTH_BASES;
    return product.high + wanted.high < grid->step * grid->points * (is_mirrored ? 2 : 1);
}

ulong hl_grid_root_order(const hl_grid *grid)
{
    return 8 * (ulong)grid->points;
}

static bool has_order(ulong root, ulong order, nmod_t modulus)
{
    static const ulong factors[] = {2, 3, 5, 7, 11, 13};
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++)
        if (order % factors[i] == 0 && nmod_pow_ui(root, order / factors[i], modulus) == 1)
            return false;
    return true;
}

static hl_lanes find_root(const hl_modulus *modulus, ulong order)
{
    hl_lanes root;
    for (int lane = 0; lane < HL_LANES; lane++) {
        const nmod_t scalar = hl_modulus_lane(modulus, lane);
        ulong candidate = 1;
        for (ulong base = 2; !has_order(candidate, order, scalar); base++)
            candidate = nmod_pow_ui(base, (scalar.n - 1) / order, scalar);
        root.lane[lane] = hl_to_montgomery(candidate, scalar);
    }
    return root;
}

/* Stores omega^exponent in the forward table and its reciprocal in the backward one. */
static void set_pair(hl_lanes *const tables[2], int index, const hl_lanes *powers, int64_t exponent,
                     int64_t order)
{
    tables[0][index] = powers[exponent % order];
    tables[1][index] = powers[(order - exponent % order) % order];
}

/* A node of a coset's heap stands for y^size = omega^exponent, where y = x^step. */
static void plant(hl_transform *transform, const hl_lanes *powers, int coset, int node,
                  int64_t exponent)
{
    const hl_grid *grid = &transform->grid;
    const int64_t order = (int64_t)hl_grid_root_order(grid);
    const int start = coset * grid->coset_size;
    if (node >= grid->coset_size) {
        set_pair(transform->twists, start + node - grid->coset_size, powers, exponent / 2, order);
        return;
    }
    set_pair(transform->twiddles, start + node, powers, exponent / 2, order);
    plant(transform, powers, coset, 2 * node, exponent / 2);
    plant(transform, powers, coset, 2 * node + 1, exponent / 2 + order / 2);
}

static void fill_tables(hl_transform *transform, hl_lanes *powers)
{
    const hl_grid *grid = &transform->grid;
    const hl_modulus *modulus = &transform->modulus;
    const int order = (int)hl_grid_root_order(grid);
    const fmpz one = 1;
    hl_fill_powers(powers, order, hl_residues_of(&one, modulus), find_root(modulus, (ulong)order),
                   transform->kernels, modulus);
    for (int turn = 0; turn < 4; turn++)
        transform->turns[turn] = powers[turn * (order / 4)];
    for (int coset = 0; coset < grid->cosets; coset++) {
        const int64_t exponent = 2 * (int64_t)grid->coset_size * (1 + 4 * coset);
        plant(transform, powers, coset, 1, exponent);
        for (int k = 0; k < grid->cosets; k++) {
            hl_lanes *const entries[] = {transform->mixers[0] + coset * grid->cosets + k,
                                         transform->mixers[1] + k * grid->cosets + coset};
            set_pair(entries, 0, powers, exponent * k, order);
        }
    }
    /* The extra 2 is because each coefficient is read from both x^k and x^-k. */
    const fmpz divisor = 2 * (slong)grid->points;
    const hl_lanes scale = hl_residues_of_reciprocal(&divisor, modulus);
    transform->kernels->multiply(transform->mixers[1], 1, (hl_strided){transform->mixers[1], 1},
                                 (hl_strided){&scale, 0}, grid->cosets * grid->cosets, modulus);
}

hl_transform *hl_transform_create(hlsing_context *context, const hl_grid *grid,
                                  const hl_primes *primes, int block)
{
    const int64_t mixer_size = grid->cosets * grid->cosets;
    const int64_t header = sizeof(hl_transform) / sizeof(hl_lanes);
    hl_transform *transform = hl_allocate_aligned(
        context, header + 2 * mixer_size + 4 * (int64_t)grid->points, sizeof(hl_lanes));
    hl_lanes *powers =
        hl_allocate_aligned(context, (int64_t)hl_grid_root_order(grid), sizeof *powers);
    if (transform == NULL || powers == NULL) {
        free(transform);
        free(powers);
        return NULL;
    }
    transform->kernels = hl_kernels_for(context->instructions);
    transform->grid = *grid;
    hl_modulus_init(&transform->modulus, primes, block);
    hl_lanes *next = transform->storage;
    for (int way = 0; way < 2; way++) {
        transform->mixers[way] = next;
        transform->twiddles[way] = transform->mixers[way] + mixer_size;
        transform->twists[way] = transform->twiddles[way] + grid->points;
        next = transform->twists[way] + grid->points;
    }
    fill_tables(transform, powers);
    free(powers);
    return transform;
}

/* Consecutive slots that land on consecutive coefficients of the polynomial in y, with one
 * factor i^turn. */
typedef struct {
    int place;
    int count;
    int turn;
} run;

/* The longest run from a slot, for the powers x^(sign mode). As y^points = i, and
 * 2 sin kz = -i x^k + i x^-k, all factors are powers of i. */
static run run_from(const hl_grid *grid, hl_support support, int slot, int sign)
{
    hlsing_basis basis = HLSING_COS;
    const int mode = hl_support_mode(support, slot, &basis);
    const int power = (sign * mode - support.low % grid->step) / grid->step;
    const int place = (power % grid->points + grid->points) % grid->points;
    const int wraps = (power - place) / grid->points;
    const int room = sign > 0 ? grid->points - place : place + 1;
    const int turn = wraps - (basis == HLSING_SIN ? sign : 0);
    return (run){place, FLINT_MIN(room, (support.high - mode) / support.step + 1),
                 (turn % 4 + 4) % 4};
}

static bool is_twisted(const hl_grid *grid, hl_support support)
{
    return support.low % grid->step != 0;
}

void hl_transform_forward(const hl_transform *transform, hl_lanes *values, ptrdiff_t pitch,
                          const hl_lanes *slots, hl_support support, hl_lanes *scratch)
{
    const hl_kernels *kernels = transform->kernels;
    const hl_modulus *modulus = &transform->modulus;
    const hl_grid *grid = &transform->grid;
    hl_lanes *folded = scratch + grid->points;
    memset(folded, 0, (size_t)grid->points * sizeof *folded);
    for (int sign = -1; sign <= 1; sign += 2) {
        /* The mean has no negative power. */
        for (int slot = sign < 0 && support.low == 0; slot < hl_support_slots(support);) {
            const run r = run_from(grid, support, slot, sign);
            kernels->add_products(folded + r.place, sign, (hl_strided){slots + slot, 1},
                                  (hl_strided){transform->turns + r.turn, 0}, r.count, modulus);
            slot += r.count;
        }
    }
    kernels->mix(scratch, transform->mixers[0], folded, grid->cosets, grid->coset_size, modulus);
    for (int start = 0; start < grid->points; start += grid->coset_size)
        kernels->split(scratch + start, grid->coset_size, transform->twiddles[0] + start, modulus);
    const hl_strided twist = is_twisted(grid, support) ? (hl_strided){transform->twists[0], 1}
                                                       : (hl_strided){transform->turns, 0};
    kernels->multiply(values, pitch, (hl_strided){scratch, 1}, twist, grid->points, modulus);
}

void hl_transform_backward(const hl_transform *transform, hl_lanes *slots, hl_support support,
                           hl_lanes *values, hl_lanes *scratch)
{
    const hl_kernels *kernels = transform->kernels;
    const hl_modulus *modulus = &transform->modulus;
    const hl_grid *grid = &transform->grid;
    if (is_twisted(grid, support))
        kernels->multiply(values, 1, (hl_strided){values, 1}, (hl_strided){transform->twists[1], 1},
                          grid->points, modulus);
    for (int start = 0; start < grid->points; start += grid->coset_size)
        kernels->merge(values + start, grid->coset_size, transform->twiddles[1] + start, modulus);
    kernels->mix(scratch, transform->mixers[1], values, grid->cosets, grid->coset_size, modulus);
    /* On a symmetric grid the modes that share a place cancel between the two signs. */
    for (int sign = -1; sign <= 1; sign += 2) {
        for (int slot = 0; slot < hl_support_slots(support);) {
            const run r = run_from(grid, support, slot, sign);
            (sign < 0 ? kernels->multiply : kernels->add_products)(
                slots + slot, 1, (hl_strided){scratch + r.place, sign},
                (hl_strided){transform->turns + (4 - r.turn) % 4, 0}, r.count, modulus);
            slot += r.count;
        }
    }
}
