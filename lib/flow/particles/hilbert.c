#include "flow/particles/hilbert.h"

#include <math.h>
#include <string.h>

#include "flow/particles/clusters.h"

enum {
    FEWEST_CLUSTERED = 768,  /* particles in a period; fewer are summed faster one by one */
    CLUSTERED_TARGETS = 256, /* the most that share their sources then */
    MOST_TASKS = 8
};

/* An anchor serves particles up to this angle, where the tangent is still small, and up to this
 * many of their own gaps, which costs them as many units of rounding. */
static const double WIDEST_ANGLE = 2.5;
static const double MOST_GAPS = 256;

/* Centres the range of x, so that products of four neither overflow nor underflow. */
static const double SCALE = 0x1p180;

/* Each row of the scratch space is a period long, and some arrays span several. */
enum {
    GAPS = 2,
    CHARGES = GAPS + 4,
    CLUSTERS = CHARGES + 2,
    CHARTS = CLUSTERS + 2,
    CHART_ROWS = 6
};

_Static_assert(sizeof(hl_cluster) <= HL_SMALLEST_CLUSTER * sizeof(double), "two rows hold them");

/* Arrays of two are by the parity of a particle's number. */
typedef struct {
    const hl_loops *loops;
    const hl_particles *scratch;
    int period;
    const double *gaps;    /* to the next particle, from index -2 period up to 2 period */
    const double *charges; /* likewise */
    double total_charge[2];
    hl_cluster_tree tree; /* may have no clusters */
    int first;            /* of the targets */
    int count;
    int tasks;
    double *transform;
} circle;

/* The sources as one anchor sees them. Those ahead of it are numbered from 0 up, and those behind
 * from -1 down, so that the targets are among them and in order. */
typedef struct {
    const circle *whole;
    int anchor;
    int targets[2];   /* the first, and the one after the last */
    double extent[2]; /* the offsets of the first and the last */
    int ends[2][2];   /* of the numbers of the sources, as `targets` */
    double *x[2];
    double *charges[2];
    double *sums[2];
} chart;

/* The last particle on the way to `limit` that an anchor serves, and its distance. */
static int reach(const circle *whole, double *distance, int anchor, int limit)
{
    const int way = limit < anchor ? -1 : 1;
    int last = anchor;
    for (*distance = 0; last != limit; last += way) {
        const double next = *distance + whole->gaps[last - (way < 0)];
        if (next >= WIDEST_ANGLE || next >= MOST_GAPS * whole->gaps[last + way])
            break;
        *distance = next;
    }
    return last;
}

/* The largest cluster of up to `most` particles that is far from the targets, both ways round, and
 * has its near end at this border and offset. Gives its size, or 0. */
static int find_cluster(const chart *self, const hl_cluster **found, int border, double offset,
                        int way, int most)
{
    const circle *whole = self->whole;
    const double distance = way * (offset - self->extent[way > 0]);
    const double room = 2 * HL_PI - distance - (self->extent[1] - self->extent[0]);
    int largest = 0;
    for (int size = HL_SMALLEST_CLUSTER; border % size == 0 && size <= most; size *= 2) {
        const int first = way > 0 ? border : border - size;
        if (first + size > whole->period)
            break;
        const hl_cluster *cluster = hl_cluster_at(&whole->tree, first, size);
        if (cluster->length > distance || 2 * cluster->length > room)
            break;
        *found = cluster;
        largest = size;
    }
    return largest;
}

static void add_proxies(chart *self, const hl_cluster *cluster, double start, int way)
{
    for (int parity = 0; parity < 2; parity++) {
        int *end = &self->ends[parity][way > 0];
        const int first = way > 0 ? *end : *end - HL_PROXIES;
        *end += way * HL_PROXIES;
        for (int k = 0; k < HL_PROXIES; k++) {
            const double offset = start + cluster->length * self->whole->tree.places[k];
            self->x[parity][first + k] = offset > HL_PI ? offset - 2 * HL_PI : offset;
            self->charges[parity][first + k] = cluster->charges[parity][k];
        }
    }
}

/* Up to `most` particles from this border on, and no further than half a turn ahead. Gives their
 * number. */
static inline int add_particles(chart *self, double *offset, int border, int way, int most)
{
    const int first = border - (way < 0);
    const double *gaps = self->whole->gaps + first;
    const double *charges = self->whole->charges + first;
    double *x[2];
    double *ordered[2];
    for (int i = 0; i < 2; i++) {
        const int parity = (first + i) & 1;
        x[i] = self->x[parity] + self->ends[parity][way > 0] - (way < 0);
        ordered[i] = self->charges[parity] + self->ends[parity][way > 0] - (way < 0);
    }
    double here = *offset;
    int count = 0;
    for (; count < most && here <= HL_PI; count++) {
        const double next = here + way * gaps[way * count];
        x[count & 1][way * (count >> 1)] = way > 0 ? here : next;
        ordered[count & 1][way * (count >> 1)] = charges[way * count];
        here = next;
    }
    self->ends[first & 1][way > 0] += way * ((count + 1) / 2);
    self->ends[~first & 1][way > 0] += way * (count / 2);
    *offset = here;
    return count;
}

/* Offsets are summed outward from the anchor, the short way round, so that small ones keep their
 * digits. Gives how many particles it has dealt with. */
static inline int gather(chart *self, int way, int most)
{
    const int period = self->whole->period;
    double offset = 0;
    int taken = 0;
    while (taken < most && offset <= HL_PI) {
        const int border =
            (self->anchor + way * taken + 2 * period - (way < 0)) % period + (way < 0);
        const hl_cluster *cluster = NULL;
        int run = most - taken;
        if (self->whole->tree.clusters != NULL) {
            taken += find_cluster(self, &cluster, border, offset, way, run);
            const int to_next = way > 0 ? HL_SMALLEST_CLUSTER - border % HL_SMALLEST_CLUSTER
                                        : (border - 1) % HL_SMALLEST_CLUSTER + 1;
            run = (int)fmin(run, way > 0 ? fmin(to_next, period - border) : to_next);
        }
        if (cluster == NULL) {
            taken += add_particles(self, &offset, border, way, run);
        } else {
            add_proxies(self, cluster, way > 0 ? offset : offset - cluster->length, way);
            offset += way * cluster->length;
        }
    }
    return taken;
}

static void project(chart *self)
{
    memset(self->ends, 0, sizeof self->ends);
    gather(self, -1, self->whole->period - gather(self, 1, self->whole->period));
    for (int parity = 0; parity < 2; parity++) {
        const int *ends = self->ends[parity];
        self->whole->loops->project(self->x[parity] + ends[0], ends[1] - ends[0], SCALE);
        /* Whole groups and vectors, of particles that are nothing and meet nothing. */
        for (int k = ends[1]; k < ends[1] + HL_WIDEST_VECTOR; k++) {
            self->x[parity][k] = (parity + 1) * 1e3 * SCALE;
            self->charges[parity][k] = 0;
        }
    }
}

static void sum_pairs(const chart *self, int parity)
{
    const circle *whole = self->whole;
    const int first = self->targets[0] + ((self->targets[0] ^ parity) & 1);
    const int count = (self->targets[1] - first + 1) / 2;
    const int zeroth = self->anchor + ((self->anchor ^ parity) & 1);
    const double *targets = self->x[parity] + (first - zeroth) / 2;
    const int *ends = self->ends[1 - parity];
    double *sums = self->sums[parity];
    whole->loops->sum_fractions(sums, targets, count, self->x[1 - parity] + ends[0],
                                self->charges[1 - parity] + ends[0], ends[1] - ends[0]);
    for (int k = 0; k < count; k++) {
        const double x = targets[k] * (1 / SCALE);
        const int i = first + 2 * k;
        whole->transform[i < 0               ? i + whole->period
                         : i < whole->period ? i
                                             : i - whole->period] =
            (1 + x * x) * sums[k] - x * whole->total_charge[1 - parity];
    }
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

/* The finest of the particles is the anchor for as many as it can serve. */
static void cover(chart *self, int first, int end)
{
    while (first < end) {
        self->anchor = find_finest(self->whole->gaps, first, end);
        const int lowest = reach(self->whole, self->extent, self->anchor, first);
        const int next = reach(self->whole, self->extent + 1, self->anchor, end - 1) + 1;
        self->extent[0] = -self->extent[0];
        self->targets[0] = lowest;
        self->targets[1] = next;
        project(self);
        for (int parity = 0; parity < 2; parity++)
            sum_pairs(self, parity);
        cover(self, first, lowest);
        first = next;
    }
}

static hlsing_status cover_share(void *shared, int task)
{
    const circle *whole = shared;
    chart self = {.whole = whole};
    for (int parity = 0; parity < 2; parity++) {
        const int row = CHARTS + task * CHART_ROWS + 3 * parity;
        self.x[parity] = hl_row(whole->scratch, row) + whole->period / 2;
        self.charges[parity] = hl_row(whole->scratch, row + 1) + whole->period / 2;
        self.sums[parity] = hl_row(whole->scratch, row + 2);
    }
    const int length = whole->tree.clusters != NULL ? CLUSTERED_TARGETS : whole->count;
    for (int done = task * length; done < whole->count; done += whole->tasks * length)
        cover(&self, whole->first + done, whole->first + (int)fmin(done + length, whole->count));
    return HLSING_OK;
}

static void repeat(double values[], int period)
{
    for (int copy = -2; copy <= 1; copy++)
        if (copy != 0)
            memcpy(values + copy * period, values, (size_t)period * sizeof *values);
}

/* Scaled to fill the period exactly. False if they cannot. */
static bool find_gaps_and_charges(circle *self, double gaps[], double charges[],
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
    const bool has_clusters = period >= FEWEST_CLUSTERED;
    const int tasks = has_clusters ? (int)fmin(context->threads, MOST_TASKS) : 1;
    HL_TRY(hl_particles_resize(context, scratch, period, CHARTS + tasks * CHART_ROWS, false));
    circle whole = {.loops = hl_loops_of(context),
                    .scratch = scratch,
                    .period = period,
                    .gaps = hl_row(scratch, GAPS),
                    .charges = hl_row(scratch, CHARGES),
                    .count = particles->count,
                    .tasks = tasks,
                    .transform = transform};
    hl_fill_halo(particles, spacings, HL_EVEN);
    if (!find_gaps_and_charges(&whole, hl_row(scratch, GAPS), hl_row(scratch, CHARGES), particles,
                               spacings, vorticities)) {
        for (int j = 0; j < particles->count; j++)
            transform[j] = (double)NAN;
        return HLSING_OK;
    }
    if (has_clusters) {
        whole.tree.clusters = (hl_cluster *)hl_row(scratch, CLUSTERS);
        hl_cluster_tree_build(whole.loops, &whole.tree, whole.gaps, whole.charges, period);
        return hl_parallel_for(context, tasks, cover_share, &whole);
    }
    /* The ends of the numbering should not split the particles that the core's anchor serves. */
    if (!particles->is_mirrored) {
        const int finest = find_finest(whole.gaps, 0, period);
        whole.first = reach(&whole, &(double){0}, finest, finest - period + 1);
    }
    return cover_share(&whole, 0);
}
