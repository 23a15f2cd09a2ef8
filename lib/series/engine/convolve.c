/* One order of a product of two chains: transform what is new, multiply at each point, transform
 * back. Blocks of primes and points are independent, and are shared among the threads. */

#include "base/memory.h"
#include "series/engine/bounds.h"

enum {
    POINTS_PER_TASK = 32
};

typedef struct {
    hl_ring *ring;
    hl_chain *factors[2];
    int order;
    hl_support support;
    int pieces; /* of the grid */
    hl_lanes *values;
    hl_lanes *residues;
} convolution;

/* Odd, so that the points do not compete for one set of the cache. */
static ptrdiff_t pitch_of(const hl_ring *ring)
{
    return ring->program->length | 1;
}

static hlsing_status add_tables(hl_ring *ring, hl_chain *chain, int blocks, bool is_right)
{
    hlsing_context *context = ring->context;
    hl_table *tables =
        hl_reserve(context, chain->tables, &chain->table_capacity, blocks, sizeof *tables);
    if (tables == NULL)
        return HLSING_ERROR_MEMORY;
    chain->tables = tables;
    const int64_t points = ring->program->grid.points;
    while (chain->table_count < blocks) {
        hl_table *table = tables + chain->table_count++;
        *table = (hl_table){.base = -HL_TILE};
        table->values = hl_allocate_aligned(context, points * pitch_of(ring), sizeof(hl_lanes));
        if (is_right)
            table->pending = hl_allocate_aligned(context, points * HL_TILE, sizeof(hl_lanes));
        if (table->values == NULL || (is_right && table->pending == NULL))
            return HLSING_ERROR_MEMORY;
    }
    return HLSING_OK;
}

static hlsing_status fill_table(void *shared, int index)
{
    const convolution *job = shared;
    const hl_ring *ring = job->ring;
    const int block = index / 2;
    const hl_chain *chain = job->factors[index % 2];
    hl_table *table = chain->tables + block;
    hl_lanes *scratch = hl_ring_scratch(ring);
    hl_lanes *buffer = scratch + 2 * (ptrdiff_t)ring->program->grid.points;
    if (table->filled == 0)
        hl_prefault(table->values,
                    (size_t)(ring->program->grid.points * pitch_of(ring)) * sizeof(hl_lanes));
    for (; table->filled <= job->order; table->filled++) {
        const hl_term *term = chain->terms + table->filled;
        hl_transform_forward(ring->transforms[block], table->values + table->filled, pitch_of(ring),
                             ring->arithmetic->load(ring, buffer, term, block), term->support,
                             scratch);
    }
    if (index % 2 == 1 && job->order >= table->base + HL_TILE)
        table->base = job->order;
    return HLSING_OK;
}

static hlsing_status multiply_piece(void *shared, int index)
{
    const convolution *job = shared;
    const int block = index / job->pieces;
    const hl_transform *transform = job->ring->transforms[block];
    const ptrdiff_t points = transform->grid.points;
    const ptrdiff_t first = index % job->pieces * points / job->pieces;
    const ptrdiff_t end = (index % job->pieces + 1) * points / job->pieces;
    const ptrdiff_t pitch = pitch_of(job->ring);
    const hl_table *right = job->factors[1]->tables + block;
    const hl_online_product product = {
        .left = job->factors[0]->tables[block].values + first * pitch,
        .right = right->values + first * pitch,
        .pitch = pitch,
        .pending = right->pending + first * HL_TILE,
        .base = right->base,
        .order = job->order,
    };
    transform->kernels->advance(job->values + block * points + first, &product, (int)(end - first),
                                &transform->modulus);
    return HLSING_OK;
}

static hlsing_status transform_back(void *shared, int block)
{
    const convolution *job = shared;
    const hl_transform *transform = job->ring->transforms[block];
    hl_transform_backward(
        transform, job->residues + (ptrdiff_t)block * hl_support_slots(job->support), job->support,
        job->values + (ptrdiff_t)block * transform->grid.points, hl_ring_scratch(job->ring));
    return HLSING_OK;
}

static hlsing_status compute_residues(convolution *job, int blocks)
{
    hl_ring *ring = job->ring;
    const int64_t points = ring->program->grid.points;
    HL_TRY(add_tables(ring, job->factors[0], blocks, false));
    HL_TRY(add_tables(ring, job->factors[1], blocks, true));
    job->values = hl_ring_work(ring, blocks * (points + hl_support_slots(job->support)));
    if (job->values == NULL)
        return HLSING_ERROR_MEMORY;
    job->residues = job->values + blocks * points;
    job->pieces = ring->threads > 1 ? (int)(points / POINTS_PER_TASK + 1) : 1;
    HL_TRY(hl_ring_for(ring, 2 * blocks, fill_table, job));
    HL_TRY(hl_ring_for(ring, blocks * job->pieces, multiply_piece, job));
    return hl_ring_for(ring, blocks, transform_back, job);
}

hlsing_status hl_ring_convolve(hl_ring *ring, hl_term *result, hl_chain *left, hl_chain *right,
                               int order, hl_band band)
{
    HL_TRY(hl_bounds_start(ring, result));
    hl_support whole = {0};
    for (int l = 0; l <= order; l++) {
        const hl_term *a = left->terms + l;
        const hl_term *b = right->terms + order - l;
        if (a->support.bases == 0 || b->support.bases == 0)
            continue;
        whole = hl_support_union(whole, hl_support_product(a->support, b->support));
        result->weight = a->weight + b->weight;
        hl_bounds_add_product(ring, result, a, b);
    }
    band.high = FLINT_MIN(band.high, ring->program->top_mode);
    result->support = hl_support_clip(whole, band);
    if (result->support.bases == 0) {
        hl_term_clear(result);
        return HLSING_OK;
    }
    if (!hl_grid_resolves(&ring->program->grid, whole, result->support))
        return HL_FAIL(ring->context, HLSING_ERROR_FORMAT,
                       "the series has a mode that its data cannot produce");

    convolution job = {ring, {left, right}, order, .support = result->support};
    int blocks = 0;
    HL_TRY(ring->arithmetic->count_blocks(ring, result, &blocks));
    if (blocks == 0)
        return HLSING_OK;
    HL_TRY(compute_residues(&job, blocks));
    return ring->arithmetic->store(ring, result, job.residues, blocks);
}
