/* The algebra in which the recursions are written, with three arithmetics beneath it:
 *
 *   bounds     no coefficients, only a proven denominator and size for each term
 *   residues   coefficients modulo one block of primes; with the bounds, these give exact results
 *   fixed      fixed-point coefficients with a rigorous error, which give balls
 *
 * All three multiply the same way: exactly, on a grid, modulo as many blocks of primes as the
 * result needs. Modes here are those of the data divided by their common factor. */
#ifndef HL_SERIES_ENGINE_RING_H
#define HL_SERIES_ENGINE_RING_H

#include "series/modular/transform.h"
#include "series/series.h"

/* One Taylor coefficient. All bytes zero is 0. */
typedef struct {
    hl_support support;
    int weight;       /* its dimension is time^-weight, in the recursion's own time variable */
    void *slots;      /* as the arithmetic stores them */
    int width;        /* fixed: the limbs of a slot */
    int *denominator; /* bounds: the exponent of each of the ring's factors */
    mag_t norm;       /* at least the sum of the sizes of all coefficients */
    mag_t error;      /* at least the error of any one slot */
} hl_term;

/* The values of a chain's terms modulo one block of primes. */
typedef struct {
    hl_lanes *values; /* by point, then by order */
    int filled;
    hl_lanes *pending; /* as the right factor of a product: see hl_online_product */
    int base;
} hl_table;

/* A time series that grows term by term. Its tables are filled when a product first needs them. */
typedef struct {
    hl_term *terms;
    hl_table *tables;
    int table_count;
    int64_t table_capacity;
} hl_chain;

/* factor * multiplier(term), where the multiplier's power is -1, 0 or 1. */
typedef struct {
    const hl_term *term;
    int factor;
    hl_multiplier multiplier;
} hl_summand;

/* Where results go: the recursion's order n is term offset + stride n, if the series has that. */
typedef struct {
    hl_taylor *taylor; /* NULL if they are not wanted */
    int offset;
    int stride;
    int first; /* terms before this are known already */
} hl_stream;

enum {
    HL_MAX_STREAMS = HLSING_MAX_DERIVATIVE + 2
};

typedef struct hl_ring hl_ring;

/* Each function finds the support and the weight of its result set, and the bounds as far as they
 * follow from the operands. */
typedef struct {
    hlsing_status (*import)(hl_ring *ring, hl_term *result, const hl_number *slots);
    hlsing_status (*combine)(hl_ring *ring, hl_term *result, const hl_summand parts[], int count,
                             int divisor);
    /* Gives the blocks that a product needs, and makes their transforms. */
    hlsing_status (*count_blocks)(hl_ring *ring, const hl_term *product, int *blocks);
    /* Gives the residues of a term's slots, in the buffer if they are not at hand. */
    const hl_lanes *(*load)(const hl_ring *ring, hl_lanes *buffer, const hl_term *term, int block);
    /* Sets a product from the residues of twice its slots, block after block. */
    hlsing_status (*store)(hl_ring *ring, hl_term *product, const hl_lanes *residues, int blocks);
    hlsing_status (*emit)(hl_ring *ring, int stream, int index, const hl_term *term);
    /* Only if may_branch: a ring of one thread for the same terms, or NULL with the message set. */
    hl_ring *(*branch)(const hl_ring *ring);
    /* Takes over the terms that a branch has made, and frees it. */
    void (*merge)(hl_ring *ring, hl_ring *branch);
} hl_arithmetic;

/* What a recursion declares before it runs. */
typedef struct {
    hlsing_status (*run)(hl_ring *ring, const void *job);
    const void *job;
    const char *stage;
    hl_grid grid;
    int unit;          /* the data's modes are multiples of this */
    int length;        /* of a chain */
    int top_mode;      /* of any term */
    int tables;        /* chains with tables at one time */
    double copies;     /* terms that are kept, in chains */
    int branch_tables; /* as `tables`, for each thread of hl_ring_for_branches(); 0 if unused */
    hl_stream streams[HL_MAX_STREAMS];
    int stream_count;
} hl_program;

/* The first member of each arithmetic's own state. */
struct hl_ring {
    hlsing_context *context;
    const hl_arithmetic *arithmetic;
    const hl_program *program;
    bool tracks_bounds;
    bool may_branch;
    const ulong *factors; /* bounds: the small primes; factor 0 is the data's denominator */
    int factor_count;
    hl_transform **transforms; /* by block */
    double progress_start;
    double progress_span;
    int threads;       /* that this ring's loops can run on */
    hl_lanes *scratch; /* for each of those */
    hl_lanes *work;
    int64_t work_size;
};

/* Call with context, arithmetic, program and threads set. Clear it even on failure. */
hlsing_status hl_ring_init(hl_ring *ring);
void hl_ring_clear(hl_ring *ring);

hlsing_status hl_ring_progress(hl_ring *ring, double fraction);

/* A parallel loop, or a plain one if the ring has one thread. */
hlsing_status hl_ring_for(const hl_ring *ring, int count, hl_task task, void *shared);

typedef hlsing_status (*hl_branch_task)(hl_ring *ring, hl_chain *factor, const void *job,
                                        int index);

/* Runs long tasks that have only one finished chain in common, as the left factor of their
 * products. If the ring may branch, each thread does whole tasks, with a ring and tables of its
 * own; that scales better than sharing each of their short loops. */
hlsing_status hl_ring_for_branches(hl_ring *ring, hl_chain *factor, int count, hl_branch_task task,
                                   const void *job);

/* The calling thread, from 0 to the ring's threads - 1. */
int hl_ring_thread(const hl_ring *ring);

/* Two grids and then the slots of any term, private to the calling thread. */
hl_lanes *hl_ring_scratch(const hl_ring *ring);

/* Shared space that lasts until the next call; NULL with the message set. */
hl_lanes *hl_ring_work(hl_ring *ring, int64_t size);

void hl_term_clear(hl_term *term);

/* The caller clears the chain even on failure; one that is all bytes zero may be cleared too. */
hlsing_status hl_chain_init(hl_ring *ring, hl_chain *chain);
void hl_chain_clear(const hl_ring *ring, hl_chain *chain);
void hl_chain_drop_tables(hl_chain *chain);

/* The functions below overwrite a result that is not an operand. */

/* Takes the modes of a Fourier series that lie in the band. */
hlsing_status hl_ring_import(hl_ring *ring, hl_term *result, const hlsing_fourier *source,
                             hl_band band, int weight);

/* The sum of the parts, over a positive divisor. */
hlsing_status hl_ring_combine(hl_ring *ring, hl_term *result, const hl_summand parts[], int count,
                              int divisor);
hlsing_status hl_ring_apply(hl_ring *ring, hl_term *result, const hl_term *term, int factor,
                            hl_multiplier multiplier, int divisor);

/* The modes in the band of the sum of left[l] right[order - l]. Orders must rise from call to
 * call, and a chain that is the right factor can have only one partner. */
hlsing_status hl_ring_convolve(hl_ring *ring, hl_term *result, hl_chain *left, hl_chain *right,
                               int order, hl_band band);

/* The cosine and the sine of a multiple of some angle field. */
typedef struct {
    hl_chain parts[2];
} hl_wave;

/* Given the waves of an angle A for the multiples 0 ... reach (`near`) and g (2 reach + 1)
 * (`far`), sets the slots of results[n], whose supports are set, to twice the coefficients of order
 * n in the means of cos kA and sin kA. Progress runs from `start` to 1. */
hlsing_status hl_ring_wave_means(hl_ring *ring, hl_term results[], const hl_wave near[], int reach,
                                 const hl_wave far[], int far_count, double start);

hlsing_status hl_ring_emit(hl_ring *ring, int stream, int order, const hl_term *term);

/* For the arithmetics: the run of slots that one basis of a summand adds to. */
typedef struct {
    int count;
    int source;
    int target;
    int mode; /* of the first */
    int factor;
} hl_route;

hl_route hl_summand_route(const hl_summand *part, hl_support target, hlsing_basis basis);

/* For the arithmetics: moves a term's slots into a Fourier series. */
hlsing_status hl_slots_to_fourier(hlsing_context *context, hlsing_fourier *result, hl_number *slots,
                                  hl_support support, int unit);

/* The slots in one chain, for estimates of memory. */
double hl_program_slots(const hl_program *program);

#endif
