#include "flow/particles/hilbert.h"

#include <math.h>
#include <string.h>

#include "flow/particles/loops.h"

enum {
    TASK_TARGETS = 64,
    /* Fewer pairs take no longer than handing them to another thread. */
    FEWEST_SHARED_PAIRS = 100000
};

/* An anchor serves particles up to this angle, where the tangent is still small, and up to this
 * many of their own gaps, which costs them as many units of rounding. */
static const double WIDEST_ANGLE = 2.5;
static const double MOST_GAPS = 256;

/* Centres the range of x, so that products of four neither overflow nor underflow. */
static const double SCALE = 0x1p180;

/* Arrays of two are by the parity of the place in the chart, which starts opposite the anchor. */
typedef struct {
    hlsing_context *context;
    const hl_loops *loops;
    int period;
    const double *gaps;    /* to the next particle, from index -2 period up to 2 period */
    const double *charges; /* likewise */
    double total_charge[2];
    double *offsets;
    double *x[2];
    double *ordered_charges[2];
    double *sums[2];
    int first_target[2];
    int end_target[2];
    double *transform;
} chart;

/* Sets the offsets from the anchor, the short way round, and gives the anchor's place. */
static int unroll(const chart *self, int anchor)
{
    const double *gaps = self->gaps + anchor;
    double *offsets = self->offsets;
    int behind = 0;
    offsets[0] = 0;
    for (double offset = -gaps[-1]; offset > -HL_PI && behind < self->period - 1;) {
        offsets[-++behind] = offset;
        offset -= gaps[-1 - behind];
    }
    double offset = 0;
    for (int k = 1; k < self->period - behind; k++) {
        offset += gaps[k - 1];
        offsets[k] = offset;
    }
    return behind;
}

static void project(const chart *self, int anchor, int behind)
{
    const int half = self->period / 2;
    const double *offsets = self->offsets - behind;
    const double *charges = self->charges + anchor - behind;
    for (int k = 0; k < half; k++)
        for (int parity = 0; parity < 2; parity++) {
            self->x[parity][k] = offsets[2 * k + parity];
            self->ordered_charges[parity][k] = charges[2 * k + parity];
        }
    for (int parity = 0; parity < 2; parity++) {
        self->loops->project(self->x[parity], half, SCALE);
        /* Whole groups and vectors, of particles that are nothing and meet nothing. */
        for (int k = half; k < half + HL_WIDEST_VECTOR; k++) {
            self->x[parity][k] = (parity + 1) * 1e3 * SCALE;
            self->ordered_charges[parity][k] = 0;
        }
    }
}

static hlsing_status sum_block(void *shared, int index)
{
    const chart *self = shared;
    const int parity = index % 2;
    const int first = self->first_target[parity] + index / 2 * TASK_TARGETS;
    const int left = self->end_target[parity] - first;
    self->loops->sum_fractions(self->sums[parity] + first, self->x[parity] + first,
                               left < TASK_TARGETS ? left : TASK_TARGETS, self->x[1 - parity],
                               self->ordered_charges[1 - parity], self->period / 2);
    return HLSING_OK;
}

/* For the particles from `first` up to `end`. */
static hlsing_status sum_pairs(chart *self, int anchor, int behind, int first, int end)
{
    const int start = anchor - behind;
    for (int parity = 0; parity < 2; parity++) {
        self->first_target[parity] = (first - start + 1 - parity) / 2;
        self->end_target[parity] = (end - start + 1 - parity) / 2;
    }
    const int tasks = 2 * ((end - first) / (2 * TASK_TARGETS) + 1);
    if ((int64_t)(end - first) * self->period / 2 >= FEWEST_SHARED_PAIRS)
        HL_TRY(hl_parallel_for(self->context, tasks, sum_block, self));
    else
        for (int index = 0; index < tasks; index++)
            sum_block(self, index);
    for (int i = first; i < end; i++) {
        const int place = i - start;
        const double x = self->x[place & 1][place >> 1] * (1 / SCALE);
        self->transform[i] =
            (1 + x * x) * self->sums[place & 1][place >> 1] - x * self->total_charge[(i + 1) & 1];
    }
    return HLSING_OK;
}

static int find_finest(const double gaps[], int first, int end)
{
    int finest = first;
    double least = gaps[first];
    for (int i = first + 1; i < end; i++)
        if (gaps[i] < least) {
            least = gaps[i];
            finest = i;
        }
    return finest;
}

static bool is_served(const chart *self, int anchor, int particle)
{
    const double distance = fabs(self->offsets[particle - anchor]);
    return distance < WIDEST_ANGLE && distance < MOST_GAPS * self->gaps[particle];
}

/* Sums for an anchor's particles among those from `*first` up to `*end`, and narrows those two to
 * them. */
static hlsing_status serve(chart *self, int anchor, int *first, int *end)
{
    const int behind = unroll(self, anchor);
    const int lowest = *first > anchor - behind ? *first : anchor - behind;
    const int limit = *end < anchor - behind + self->period ? *end : anchor - behind + self->period;
    for (*first = anchor; *first > lowest && is_served(self, anchor, *first - 1);)
        --*first;
    for (*end = anchor + 1; *end < limit && is_served(self, anchor, *end);)
        ++*end;
    project(self, anchor, behind);
    return sum_pairs(self, anchor, behind, *first, *end);
}

static hlsing_status cover(chart *self, int first, int end)
{
    while (first < end) {
        int served[2] = {first, end};
        HL_TRY(serve(self, find_finest(self->gaps, first, end), served, served + 1));
        HL_TRY(cover(self, first, served[0]));
        first = served[1];
    }
    return HLSING_OK;
}

/* Indices run past the ends here, so that no anchor's particles are split by them. */
static hlsing_status cover_period(chart *self, double transform[])
{
    const int period = self->period;
    const int anchor = find_finest(self->gaps, 0, period);
    int served[2] = {anchor - period, anchor + period};
    HL_TRY(serve(self, anchor, served, served + 1));
    const int shift = served[0] < 0 ? 0 : period;
    HL_TRY(cover(self, served[1] - shift, served[0] + period - shift));
    for (int i = served[0]; i < served[0] + period; i++)
        transform[i < 0        ? i + period
                  : i < period ? i
                               : i - period] = self->transform[i < served[1] ? i : i - shift];
    return HLSING_OK;
}

static void repeat(double values[], int period)
{
    for (int copy = -2; copy <= 1; copy++)
        if (copy != 0)
            memcpy(values + copy * period, values, (size_t)period * sizeof *values);
}

/* Scaled to fill the period exactly. False if they cannot. */
static bool find_gaps_and_charges(chart *self, double gaps[], double charges[],
                                  const hl_particles *particles, const double spacings[],
                                  const double vorticities[])
{
    const int count = particles->count;
    const int period = self->period;
    hl_integrate_cells(self->loops, gaps, spacings, count);
    const double straddling = gaps[-1];
    double lengths[2] = {0, 0};
    for (int j = 0; j < count; j++) {
        lengths[j & 1] += spacings[j];
        charges[j] = vorticities[j] * spacings[j];
    }
    const double scale = 2 * HL_PI * count / period / (lengths[0] + lengths[1]);
    for (int j = 0; j < count; j++) {
        gaps[j] *= scale;
        charges[j] *= scale / HL_PI * SCALE;
    }
    for (int j = count; j < period; j++) {
        gaps[j] = j < period - 1 ? gaps[period - 2 - j] : straddling * scale;
        charges[j] = -charges[period - 1 - j];
    }
    double even = 0;
    double odd = 0;
    for (int j = 0; j < period; j += 2) {
        even += charges[j];
        odd += charges[j + 1];
    }
    self->total_charge[0] = even / SCALE;
    self->total_charge[1] = odd / SCALE;
    repeat(gaps, period);
    repeat(charges, period);
    return isnormal(scale) && isfinite(even + odd) &&
           gaps[find_finest(gaps, 0, count)] > HL_FINEST_SPACING;
}

hlsing_status hl_hilbert(hlsing_context *context, double transform[], const hl_particles *particles,
                         double spacings[], const double vorticities[], hl_particles *scratch)
{
    const int period = hl_particles_in_period(particles);
    /* Each row is a period long, and some arrays span several. */
    enum {
        GAPS = 2,
        CHARGES = GAPS + 4,
        TRANSFORM = CHARGES + 3,
        OFFSETS = TRANSFORM + 3,
        BY_PARITY = OFFSETS + 1,
        ROWS = BY_PARITY + 6
    };
    HL_TRY(hl_particles_resize(context, scratch, period, ROWS, false));
    chart self = {.context = context,
                  .loops = hl_loops_of(context),
                  .period = period,
                  .gaps = hl_row(scratch, GAPS),
                  .charges = hl_row(scratch, CHARGES),
                  .offsets = hl_row(scratch, OFFSETS),
                  .transform = particles->is_mirrored ? transform : hl_row(scratch, TRANSFORM)};
    for (int parity = 0; parity < 2; parity++) {
        self.x[parity] = hl_row(scratch, BY_PARITY + 3 * parity);
        self.ordered_charges[parity] = hl_row(scratch, BY_PARITY + 3 * parity + 1);
        self.sums[parity] = hl_row(scratch, BY_PARITY + 3 * parity + 2);
    }
    hl_fill_halo(particles, spacings, HL_EVEN);
    if (!find_gaps_and_charges(&self, hl_row(scratch, GAPS), hl_row(scratch, CHARGES), particles,
                               spacings, vorticities)) {
        for (int j = 0; j < particles->count; j++)
            transform[j] = (double)NAN;
        return HLSING_OK;
    }
    return particles->is_mirrored ? cover(&self, 0, particles->count)
                                  : cover_period(&self, transform);
}
