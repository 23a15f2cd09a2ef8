/* The means of cos kA and sin kA for all k, by baby and giant steps. For f = cos or sin,
 *
 *   f((G + b) A) = 2 f(GA) cos bA - f((G - b) A),
 *
 * and the mean of a product is a sum over the modes that its factors share. For each mode that is
 * one product of time series, and most are short, as mode j of f(GA) starts at an order that grows
 * with |G - j|. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "series/engine/ring.h"

/* The zeros around each column, which the kernel reads. */
enum {
    PADDING = HL_TILE - 1
};

/* The residues of one Fourier coefficient at the orders first, first + step, ... */
typedef struct {
    int first;
    int count;
    int64_t start;
} column;

/* A chain modulo one block of primes, stored by basis and mode. */
typedef struct {
    column *columns;
    hl_lanes *residues;
} spectrum;

typedef struct {
    hl_ring *ring;
    const hl_term *results;
    const hl_waves *waves;
    int *blocks;         /* that each result needs */
    hl_lanes **residues; /* of each result, block after block */
    int block;
    int length; /* of the results that need this block */
    spectrum *near_spectra;
    double progress_start;
    double progress_step; /* for each far wave of each block */
} means;

static int column_count(const hl_ring *ring)
{
    return 2 * (ring->program->top_mode + 1);
}

static column *column_of(const spectrum *chain, hl_support support, int slot)
{
    hlsing_basis basis = HLSING_COS;
    const int mode = hl_support_mode(support, slot, &basis);
    return chain->columns + 2 * mode + basis;
}

static void spectrum_clear(spectrum *chain)
{
    free(chain->columns);
    free(chain->residues);
    *chain = (spectrum){0};
}

/* Sets the range of each column, and gives their total length. */
static int64_t lay_out(const means *job, spectrum *result, const hl_chain *chain)
{
    for (int n = 0; n < job->length; n++) {
        const hl_support support = chain->terms[n].support;
        for (int slot = 0; slot < hl_support_slots(support); slot++) {
            column *entry = column_of(result, support, slot);
            if (entry->count == 0)
                entry->first = n;
            entry->count = (n - entry->first) / support.step + 1;
        }
    }
    int64_t total = PADDING;
    for (int i = 0; i < column_count(job->ring); i++) {
        result->columns[i].start = total;
        total += result->columns[i].count > 0 ? result->columns[i].count + PADDING : 0;
    }
    return total;
}

static hlsing_status spectrum_init(const means *job, spectrum *result, const hl_chain *chain)
{
    const hl_ring *ring = job->ring;
    result->columns = hl_allocate(ring->context, column_count(ring), sizeof *result->columns);
    if (result->columns == NULL)
        return HLSING_ERROR_MEMORY;
    const int64_t total = lay_out(job, result, chain);
    result->residues = hl_allocate_aligned(ring->context, total, sizeof *result->residues);
    if (result->residues == NULL)
        return HLSING_ERROR_MEMORY;
    memset(result->residues, 0, (size_t)total * sizeof *result->residues);
    for (int n = 0; n < job->length; n++) {
        const hl_term *term = chain->terms + n;
        const hl_lanes *slots =
            ring->arithmetic->load(ring, hl_ring_scratch(ring), term, job->block);
        for (int slot = 0; slot < hl_support_slots(term->support); slot++) {
            const column *entry = column_of(result, term->support, slot);
            result->residues[entry->start + (n - entry->first) / term->support.step] = slots[slot];
        }
    }
    return HLSING_OK;
}

static hlsing_status load_near(void *shared, int index)
{
    const means *job = shared;
    spectrum_clear(job->near_spectra + index);
    return spectrum_init(job, job->near_spectra + index, job->waves->near + index);
}

/* Adds to sums[n / step] the products of the columns from `begin` to `end`, from order `lowest`. */
static void add_columns(const means *job, hl_lanes *sums, const spectrum *a, const spectrum *b,
                        hl_range columns, int lowest)
{
    const hl_transform *transform = job->ring->transforms[job->block];
    const int step = transform->grid.step;
    for (int i = columns.begin; i < columns.end; i++) {
        const column *left = a->columns + i;
        const column *right = b->columns + i;
        const int first = left->first + right->first;
        if (left->count == 0 || right->count == 0 || first >= job->length)
            continue;
        const hl_range powers = {FLINT_MAX(lowest - first, 0) / step,
                                 (job->length - 1 - first) / step + 1};
        transform->modulus.kernels->convolve(
            sums + first / step + powers.begin, powers, a->residues + left->start, left->count,
            b->residues + right->start, right->count, &transform->modulus);
    }
}

/* NULL if the result lacks that slot, or does not need this block. */
static hl_lanes *residue_of(const means *job, int n, hlsing_basis basis, int mode)
{
    const hl_support support = job->results[n].support;
    const int slot = hl_support_slot(support, basis, mode);
    if (slot < 0 || job->block >= job->blocks[n])
        return NULL;
    return job->residues[n] + (ptrdiff_t)job->block * hl_support_slots(support) + slot;
}

/* Sets one mode of the results to four times the mean of a product. That is twice the sum over the
 * modes, but for mode 0, whose slots hold twice the mean already. */
static void set_to_mean(const means *job, hl_lanes *sums, const spectrum *far, const spectrum *near,
                        hlsing_basis basis, int mode)
{
    const hl_transform *transform = job->ring->transforms[job->block];
    const int step = transform->grid.step;
    const int count = (job->length - 1) / step + 1;
    int lowest = 0;
    while (lowest < job->length && residue_of(job, lowest, basis, mode) == NULL)
        lowest++;
    memset(sums, 0, (size_t)count * sizeof *sums);
    add_columns(job, sums, far, near, (hl_range){1, column_count(job->ring)}, lowest);
    transform->modulus.kernels->add_products(sums, 1, (hl_strided){sums, 1},
                                             (hl_strided){transform->turns, 0}, count,
                                             &transform->modulus);
    add_columns(job, sums, far, near, (hl_range){0, 1}, lowest);
    for (int n = lowest; n < job->length; n++) {
        hl_lanes *target = residue_of(job, n, basis, mode);
        if (target != NULL)
            *target = sums[n / step];
    }
}

/* Each far wave has its own modes of the results, so tasks do not collide. */
static hlsing_status pair_far_wave(void *shared, int task)
{
    const means *job = shared;
    const hl_waves *waves = job->waves;
    const hlsing_basis basis = task < waves->far_counts[HLSING_COS] ? HLSING_COS : HLSING_SIN;
    const int index = basis == HLSING_COS ? task : task - waves->far_counts[HLSING_COS];
    HL_TRY(hl_ring_progress(job->ring, job->progress_start + task * job->progress_step));
    hl_lanes *sums = hl_allocate_aligned(job->ring->context, job->length, sizeof *sums);
    spectrum far = {0};
    const hlsing_status status =
        sums != NULL ? spectrum_init(job, &far, waves->far[basis] + index) : HLSING_ERROR_MEMORY;
    for (int b = 0; b < waves->reach && status == HLSING_OK; b++)
        set_to_mean(job, sums, &far, job->near_spectra + b, basis,
                    hl_far_multiple(waves, basis, index) + b);
    spectrum_clear(&far);
    free(sums);
    return status;
}

/* Turns the means of the products into those of the waves, from the lowest mode up. Where G or b is
 * 0 they are the same. */
static hlsing_status apply_identity(void *shared, int n)
{
    const means *job = shared;
    const hl_transform *transform = job->ring->transforms[job->block];
    const hl_modulus *modulus = &transform->modulus;
    const hl_support support = job->results[n].support;
    for (int slot = 0; slot < hl_support_slots(support) && job->block < job->blocks[n]; slot++) {
        hlsing_basis basis = HLSING_COS;
        const int mode = hl_support_mode(support, slot, &basis);
        const int b = (mode - hl_far_multiple(job->waves, basis, 0)) % job->waves->reach;
        const int lower = mode - 2 * b;
        if (mode == 0 || abs(lower) == mode)
            continue;
        hl_lanes *target = residue_of(job, n, basis, mode);
        const hl_lanes *source = residue_of(job, n, basis, abs(lower));
        const int turn = lower < 0 && basis == HLSING_SIN ? 0 : 2;
        modulus->kernels->add_products(target, 0, (hl_strided){target, 0},
                                       (hl_strided){transform->turns, 0}, 1, modulus);
        if (source != NULL)
            modulus->kernels->add_products(target, 0, (hl_strided){source, 0},
                                           (hl_strided){transform->turns + turn, 0}, 1, modulus);
    }
    return HLSING_OK;
}

/* A chain whose bounds hold for the near waves, and one for the far waves. */
static hlsing_status envelop(hl_ring *ring, hl_chain envelopes[2], const hl_waves *waves)
{
    for (int i = 0; i < 2; i++)
        HL_TRY(hl_chain_init(ring, envelopes + i));
    for (int n = 0; n < ring->program->length; n++) {
        for (int i = 0; i < 2; i++)
            HL_TRY(hl_bounds_start(ring->context, &ring->bounds, envelopes[i].terms + n));
        for (int b = 0; b < waves->reach; b++)
            hl_bounds_widen(&ring->bounds, envelopes[0].terms + n, waves->near[b].terms + n);
        for (int basis = HLSING_COS; basis <= HLSING_SIN; basis++)
            for (int i = 0; i < waves->far_counts[basis]; i++)
                hl_bounds_widen(&ring->bounds, envelopes[1].terms + n,
                                waves->far[basis][i].terms + n);
    }
    return HLSING_OK;
}

static hlsing_status bound_results(const means *job, hl_term results[], const hl_chain envelopes[2])
{
    hl_ring *ring = job->ring;
    const hl_waves *waves = job->waves;
    /* The identity steps down one far wave at a time, and then two modes at a time. */
    const int steps = FLINT_MAX(waves->far_counts[0], waves->far_counts[1]) + waves->reach / 2;
    for (int n = 0; n < ring->program->length; n++) {
        hl_term *result = results + n;
        const hl_support support = result->support;
        HL_TRY(hl_bounds_start(ring->context, &ring->bounds, result));
        if (support.bases == 0)
            continue;
        result->weight = n;
        for (int l = 0; l <= n; l++)
            hl_bounds_add_product(&ring->bounds, result, envelopes[0].terms + l,
                                  envelopes[1].terms + n - l);
        hl_bounds_spread_means(&ring->bounds, result, support, 2 * steps);
        HL_TRY(ring->arithmetic->count_blocks(ring, result, job->blocks + n));
    }
    return HLSING_OK;
}

static hlsing_status compute(means *job, hl_term results[])
{
    hl_ring *ring = job->ring;
    const int length = ring->program->length;
    const int far_count = job->waves->far_counts[0] + job->waves->far_counts[1];
    int64_t total = 0;
    int blocks = 0;
    for (int n = 0; n < length; n++) {
        total += (int64_t)job->blocks[n] * hl_support_slots(results[n].support);
        blocks = FLINT_MAX(blocks, job->blocks[n]);
    }
    if (blocks == 0)
        return HLSING_OK;
    hl_lanes *next = hl_ring_work(ring, total);
    if (next == NULL)
        return HLSING_ERROR_MEMORY;
    memset(next, 0, (size_t)total * sizeof *next);
    for (int n = 0; n < length; n++) {
        job->residues[n] = next;
        next += (ptrdiff_t)job->blocks[n] * hl_support_slots(results[n].support);
    }

    job->progress_step = (1 - job->progress_start) / blocks / far_count;
    for (job->length = length; job->block < blocks; job->block++) {
        while (job->blocks[job->length - 1] <= job->block)
            job->length--;
        HL_TRY(hl_ring_for(ring, job->waves->reach, load_near, job));
        HL_TRY(hl_ring_for(ring, far_count, pair_far_wave, job));
        HL_TRY(hl_ring_for(ring, job->length, apply_identity, job));
        job->progress_start += far_count * job->progress_step;
    }
    for (int n = 0; n < length; n++)
        if (job->blocks[n] > 0)
            HL_TRY(ring->arithmetic->store(ring, results + n, job->residues[n], job->blocks[n]));
    return HLSING_OK;
}

hlsing_status hl_ring_wave_means(hl_ring *ring, hl_term results[], const hl_waves *waves,
                                 double start)
{
    means job = {ring, results, waves, .progress_start = start};
    job.blocks = hl_allocate(ring->context, ring->program->length, sizeof *job.blocks);
    job.residues = hl_allocate(ring->context, ring->program->length, sizeof(hl_lanes *));
    job.near_spectra = hl_allocate(ring->context, waves->reach, sizeof *job.near_spectra);
    hl_chain envelopes[2] = {0};
    hlsing_status status = job.blocks != NULL && job.residues != NULL && job.near_spectra != NULL
                               ? envelop(ring, envelopes, waves)
                               : HLSING_ERROR_MEMORY;
    if (status == HLSING_OK)
        status = bound_results(&job, results, envelopes);
    hl_chain_clear(ring, envelopes);
    hl_chain_clear(ring, envelopes + 1);
    if (status == HLSING_OK)
        status = compute(&job, results);
    for (int b = 0; job.near_spectra != NULL && b < waves->reach; b++)
        spectrum_clear(job.near_spectra + b);
    free(job.near_spectra);
    free(job.residues);
    free(job.blocks);
    return status;
}
