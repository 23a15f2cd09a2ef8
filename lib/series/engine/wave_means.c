/* The means of cos kA and sin kA for all k, by baby and giant steps. With k = G + b or G - b,
 *
 *   cos kA = cos GA cos bA -+ sin GA sin bA,      sin kA = sin GA cos bA +- cos GA sin bA,
 *
 * and the mean of a product is a sum over the modes that its factors share. For each mode that is
 * one product of time series, and most are short, as mode j of cos GA starts at an order that
 * grows with |G - j|. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "series/engine/bounds.h"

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
    const hl_wave *near;
    const hl_wave *far;
    int reach;
    int block;
    spectrum *near_spectra;
    hl_lanes **residues; /* of each result, block after block */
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
static int64_t lay_out(const hl_ring *ring, spectrum *result, const hl_chain *chain)
{
    for (int n = 0; n < ring->program->length; n++) {
        const hl_support support = chain->terms[n].support;
        for (int slot = 0; slot < hl_support_slots(support); slot++) {
            column *entry = column_of(result, support, slot);
            if (entry->count == 0)
                entry->first = n;
            entry->count = (n - entry->first) / support.step + 1;
        }
    }
    int64_t total = 0;
    for (int i = 0; i < column_count(ring); i++) {
        result->columns[i].start = total;
        total += result->columns[i].count;
    }
    return total;
}

static hlsing_status spectrum_init(const hl_ring *ring, spectrum *result, const hl_chain *chain,
                                   int block)
{
    result->columns = hl_allocate(ring->context, column_count(ring), sizeof *result->columns);
    if (result->columns == NULL)
        return HLSING_ERROR_MEMORY;
    const int64_t total = lay_out(ring, result, chain);
    result->residues = hl_allocate_aligned(ring->context, total, sizeof *result->residues);
    if (result->residues == NULL)
        return HLSING_ERROR_MEMORY;
    memset(result->residues, 0, (size_t)total * sizeof *result->residues);
    for (int n = 0; n < ring->program->length; n++) {
        const hl_term *term = chain->terms + n;
        const hl_lanes *slots = ring->arithmetic->load(ring, hl_ring_scratch(ring), term, block);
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
    return spectrum_init(job->ring, job->near_spectra + index,
                         job->near[index / 2].parts + index % 2, job->block);
}

/* Sets sums[n / step] to four times the mean of order n of a product. That is twice the sum over
 * the modes, but for mode 0, whose slots hold twice the mean already. */
static void mean_of_product(const means *job, hl_lanes *sums, const spectrum *a, const spectrum *b)
{
    const hl_transform *transform = job->ring->transforms[job->block];
    const int step = transform->grid.step;
    const int last = job->ring->program->length - 1;
    memset(sums, 0, (size_t)(last / step + 1) * sizeof *sums);
    for (int i = column_count(job->ring) - 1; i >= 0; i--) {
        if (i == 0)
            transform->kernels->add_products(sums, 1, (hl_strided){sums, 1},
                                             (hl_strided){transform->turns, 0}, last / step + 1,
                                             &transform->modulus);
        const column *left = a->columns + i;
        const column *right = b->columns + i;
        const int first = left->first + right->first;
        if (left->count > 0 && right->count > 0 && first <= last)
            transform->kernels->convolve(
                sums + first / step, (last - first) / step + 1, a->residues + left->start,
                left->count, b->residues + right->start, right->count, &transform->modulus);
    }
}

static void add_to_results(const means *job, const hl_lanes *sums, hlsing_basis basis, int mode,
                           int sign)
{
    const hl_transform *transform = job->ring->transforms[job->block];
    for (int n = 0; n < job->ring->program->length; n++) {
        const hl_support support = job->results[n].support;
        const int slot = hl_support_slot(support, basis, mode);
        if (slot >= 0)
            transform->kernels->add_products(
                job->residues[n] + (ptrdiff_t)job->block * hl_support_slots(support) + slot, 0,
                (hl_strided){sums + n / support.step, 0},
                (hl_strided){transform->turns + (sign > 0 ? 0 : 2), 0}, 1, &transform->modulus);
    }
}

static void pair_with_near(const means *job, hl_lanes *sums, const spectrum *far, int far_part,
                           int centre)
{
    for (int b = 0; b <= job->reach; b++) {
        for (int near_part = HLSING_COS; near_part <= HLSING_SIN; near_part++) {
            mean_of_product(job, sums, far, job->near_spectra + 2 * b + near_part);
            const hlsing_basis basis = far_part == near_part ? HLSING_COS : HLSING_SIN;
            const int sign = far_part == HLSING_SIN && near_part == HLSING_SIN ? -1 : 1;
            add_to_results(job, sums, basis, centre + b, sign);
            if (b > 0)
                add_to_results(job, sums, basis, centre - b,
                               near_part == HLSING_SIN ? -sign : sign);
        }
    }
}

/* Each far wave has its own modes of the results, so tasks do not collide. */
static hlsing_status add_far_wave(void *shared, int index)
{
    const means *job = shared;
    HL_TRY(hl_ring_progress(job->ring, job->progress_start + index * job->progress_step));
    hl_lanes *sums =
        hl_allocate_aligned(job->ring->context, job->ring->program->length, sizeof *sums);
    hlsing_status status = sums != NULL ? HLSING_OK : HLSING_ERROR_MEMORY;
    for (int part = HLSING_COS; part <= HLSING_SIN && status == HLSING_OK; part++) {
        spectrum far = {0};
        status = spectrum_init(job->ring, &far, job->far[index].parts + part, job->block);
        if (status == HLSING_OK)
            pair_with_near(job, sums, &far, part, index * (2 * job->reach + 1));
        spectrum_clear(&far);
    }
    free(sums);
    return status;
}

static hlsing_status envelop(hl_ring *ring, hl_chain *envelope, const hl_wave waves[], int count)
{
    HL_TRY(hl_chain_init(ring, envelope));
    for (int n = 0; n < ring->program->length; n++) {
        HL_TRY(hl_bounds_start(ring, envelope->terms + n));
        for (int i = 0; i < 2 * count; i++)
            hl_bounds_widen(ring, envelope->terms + n, waves[i / 2].parts[i % 2].terms + n);
    }
    return HLSING_OK;
}

/* Gives the most blocks that any result needs. */
static hlsing_status bound_results(hl_ring *ring, hl_term results[], const hl_chain envelopes[2],
                                   int *blocks)
{
    for (int n = 0; n < ring->program->length; n++) {
        hl_term *result = results + n;
        const hl_support support = result->support;
        HL_TRY(hl_bounds_start(ring, result));
        if (support.bases == 0)
            continue;
        result->support = support;
        result->weight = n;
        for (int l = 0; l <= n; l++)
            hl_bounds_add_product(ring, result, envelopes[0].terms + l, envelopes[1].terms + n - l);
        /* Each slot is the sum of two slots of products. */
        mag_mul_2exp_si(result->error, result->error, 1);
        mag_mul_ui(result->norm, result->norm, 4 * (ulong)hl_support_slots(support));
        int needed = 0;
        HL_TRY(ring->arithmetic->count_blocks(ring, result, &needed));
        *blocks = FLINT_MAX(*blocks, needed);
    }
    return HLSING_OK;
}

static hlsing_status compute(means *job, hl_term results[], int far_count, int blocks)
{
    hl_ring *ring = job->ring;
    const int length = ring->program->length;
    int64_t total = 0;
    for (int n = 0; n < length; n++)
        total += (int64_t)blocks * hl_support_slots(results[n].support);
    hl_lanes *next = hl_ring_work(ring, total);
    if (next == NULL)
        return HLSING_ERROR_MEMORY;
    memset(next, 0, (size_t)total * sizeof *next);
    for (int n = 0; n < length; next += (ptrdiff_t)blocks * hl_support_slots(results[n++].support))
        job->residues[n] = next;

    job->progress_step = (1 - job->progress_start) / blocks / far_count;
    for (job->block = 0; job->block < blocks; job->block++) {
        HL_TRY(hl_ring_for(ring, 2 * (job->reach + 1), load_near, job));
        HL_TRY(hl_ring_for(ring, far_count, add_far_wave, job));
        job->progress_start += far_count * job->progress_step;
    }
    for (int n = 0; n < length; n++)
        if (results[n].support.bases != 0)
            HL_TRY(ring->arithmetic->store(ring, results + n, job->residues[n], blocks));
    return HLSING_OK;
}

hlsing_status hl_ring_wave_means(hl_ring *ring, hl_term results[], const hl_wave near[], int reach,
                                 const hl_wave far[], int far_count, double start)
{
    hl_chain envelopes[2] = {0};
    int blocks = 0;
    hlsing_status status = envelop(ring, envelopes, near, reach + 1);
    if (status == HLSING_OK)
        status = envelop(ring, envelopes + 1, far, far_count);
    if (status == HLSING_OK)
        status = bound_results(ring, results, envelopes, &blocks);
    hl_chain_clear(ring, envelopes);
    hl_chain_clear(ring, envelopes + 1);
    if (status != HLSING_OK || blocks == 0)
        return status;

    means job = {ring, results, near, far, reach, .progress_start = start};
    job.near_spectra = hl_allocate(ring->context, 2 * (reach + 1), sizeof *job.near_spectra);
    job.residues = hl_allocate(ring->context, ring->program->length, sizeof(hl_lanes *));
    status = job.near_spectra != NULL && job.residues != NULL
                 ? compute(&job, results, far_count, blocks)
                 : HLSING_ERROR_MEMORY;
    for (int i = 0; job.near_spectra != NULL && i < 2 * (reach + 1); i++)
        spectrum_clear(job.near_spectra + i);
    free(job.near_spectra);
    free(job.residues);
    return status;
}
