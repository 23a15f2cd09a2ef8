/* New particles between the old, wherever the Jacobian has grown too sharp for them. */
#include <math.h>
#include <string.h>

#include "base/context.h"
#include "flow/stepping/flow.h"

static const double HEADROOM = 1.3; /* refine this much beyond the need, so as to do it seldom */

/* One over the distance in s to the nearest singularity, for a Jacobian like (d^2 + s^2)^(5/2).
 * The first derivative also bounds the distance to the complex poles of the cotangent. */
static double sharpness(const hl_flow *flow, int j)
{
    double near[5];
    for (int i = 0; i < 5; i++)
        near[i] = flow->state[(j + i - 2 + flow->count) % flow->count];
    const double first = (near[3] - near[1]) / 2;
    const double second = near[1] - 2 * near[2] + near[3];
    const double fourth = near[0] - 2 * near[2] + near[4] - 4 * second;
    return sqrt(fmax(first * first / 25 + fabs(second) / 5, sqrt(fabs(fourth) / 12)));
}

/* A Gaussian this wide leaves the new labels as smooth as the resolution needs. */
static void smooth(double result[], const double values[], int count, double width)
{
    const int reach = (int)(8 * width);
    double total = 0;
    memset(result, 0, (size_t)count * sizeof *result);
    for (int offset = -reach; offset <= reach; offset++) {
        const double weight = exp(-0.5 * offset * offset / (width * width));
        const int shift = (offset % count + count) % count;
        total += weight;
        for (int j = 0; j < count; j++)
            result[j] += weight * values[j + shift < count ? j + shift : j + shift - count];
    }
    for (int j = 0; j < count; j++)
        result[j] /= total;
}

/* The new s as a function of the old: slope s + wiggle(s), whose derivative is exp(log_density). */
typedef struct {
    double slope;
    double *wiggle;
    double *log_density;
    int count;
} stretching;

/* Gives the new number of particles. */
static int stretch(stretching *map, double cells[])
{
    hl_integrate_cells(cells, map->log_density, map->count);
    double total = 0;
    for (int j = 0; j < map->count; j++)
        total += cells[j];
    if (!(total <= HL_MOST_POINTS))
        return HL_MOST_POINTS + 1;
    const int count = 2 * (int)ceil(total / 2);
    map->slope = (double)count / map->count;
    double wiggle = 0;
    for (int j = 0; j < map->count; j++) {
        map->wiggle[j] = wiggle;
        wiggle += cells[j] * count / total - map->slope;
        map->log_density[j] += log(count / total);
    }
    return count;
}

/* Newton's method for the old s of a new particle, from that of the one before. */
static double find_source(hl_stencil *stencil, const stretching *map, int particle, double source)
{
    for (int round = 0; round < 8; round++) {
        hl_stencil_init(stencil, source);
        const double miss =
            map->slope * source + hl_stencil_apply(stencil, map->wiggle, map->count) - particle;
        if (fabs(miss) < 1e-12)
            break;
        source -= miss * exp(-hl_stencil_apply(stencil, map->log_density, map->count));
    }
    return source;
}

static void resample(hl_flow *flow, const stretching *map, int count)
{
    double *state = flow->stages[0];
    double *log_width = flow->scratch[3];
    double *slope = flow->scratch[4];
    const int old = flow->count;
    double source = 0;
    for (int j = 0; j < count; j++) {
        hl_stencil stencil;
        source = find_source(&stencil, map, j, source);
        state[j] = hl_stencil_apply(&stencil, flow->state, old);
        state[count + j] = hl_stencil_apply(&stencil, flow->state + old, old);
        slope[j] = hl_stencil_apply(&stencil, flow->slope, old);
        log_width[j] = hl_stencil_apply(&stencil, flow->log_width, old) -
                       hl_stencil_apply(&stencil, map->log_density, old);
    }
    state[2 * count] = flow->state[2 * old];
    flow->count = count;
    memcpy(flow->state, state, (size_t)(2 * count + 1) * sizeof *state);
    memcpy(flow->log_width, log_width, (size_t)count * sizeof *log_width);
    memcpy(flow->slope, slope, (size_t)count * sizeof *slope);
}

bool hl_flow_refine(hl_flow *flow, double resolution)
{
    double *needs = flow->scratch[0];
    double worst = 0;
    for (int j = 0; j < flow->count; j++) {
        const double need = resolution * sharpness(flow, j);
        worst = fmax(worst, need);
        needs[j] = log(fmax(HEADROOM * need, 1));
    }
    if (worst <= 1)
        return true;
    stretching map = {0, flow->scratch[1], flow->scratch[2], flow->count};
    smooth(map.log_density, needs, flow->count, 0.7 * resolution);
    const int count = stretch(&map, needs);
    if (count <= HL_MOST_POINTS)
        resample(flow, &map, count);
    return count <= HL_MOST_POINTS;
}
