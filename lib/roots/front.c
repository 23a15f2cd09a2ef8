#include "roots/front.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    NODES_A_WAVE = 8,    /* of the data's highest mode, at the start */
    MOST_CROWDING = 32,  /* room for this many times the first nodes */
    MOST_ITERATIONS = 6, /* Newton's method needs two or three, unless the step was too long */
    MOST_BISECTIONS = 6, /* a gap that needs more was opened by too long a step */
    MOST_ATTEMPTS = 8    /* at a step, each half as long as the last */
};

/* In the map's unit of time: where it has hardly distorted, and where the search gives up. */
static const double FIRST_MODULUS = 1.0 / 16;
static const double LAST_MODULUS = 1e9;

/* Steps in the logarithm of time. A simple zero is only half the front's life away. The longest
 * doubles the time, and the shortest is near the rounding of the sums. */
static const double STEP_SHARE = 0.3;
static const double LONGEST_STEP = 0.7;
static const double SHORTEST_STEP = 1e-11;

/* Of its scale. A correction this small leaves about its square, enough to keep to the sheet. */
static const double SETTLED = 0.03;

/* The most that J may change, relative to itself, in a step or from node to node. Below 1, so that
 * no zero slips through unseen. */
static const double SAFE_CHANGE = 0.8;

static int first_count(const hlsing_roots *map)
{
    return NODES_A_WAVE * (map->data_mode + 1);
}

int hl_front_capacity(const hlsing_roots *map)
{
    return MOST_CROWDING * first_count(map);
}

hlsing_status hl_front_init(hlsing_context *context, hl_front *front, const hlsing_roots *map)
{
    *front = (hl_front){.map = map};
    front->nodes = hl_allocate(context, hl_front_capacity(map), sizeof *front->nodes);
    front->trial = hl_allocate(context, hl_front_capacity(map), sizeof *front->trial);
    front->weights = hl_allocate(context, map->order + 1, sizeof *front->weights);
    front->modes = hl_allocate(context, map->top_mode + 1, sizeof *front->modes);
    const bool is_allocated = front->nodes && front->trial && front->weights && front->modes;
    return is_allocated ? HLSING_OK : HLSING_ERROR_MEMORY;
}

void hl_front_clear(hl_front *front)
{
    free(front->nodes);
    free(front->trial);
    free(front->weights);
    free(front->modes);
}

static void sum_orders(hl_front *front, double modulus)
{
    memset(front->modes, 0, (size_t)(front->map->top_mode + 1) * sizeof *front->modes);
    front->mode_count = 1;
    for (int n = 1; n <= front->summation.order; n++) {
        const hl_row *row = front->map->rows + n;
        const double bits = n * log2(modulus);
        const int shift = (int)bits;
        const double complex power =
            front->weights[n] / 2 * cexp(CMPLX((bits - shift) * M_LN2, n * front->phase));
        for (const hl_entry *entry = row->entries; entry < row->entries + row->count; entry++) {
            /* A coefficient that is all radius would only add noise. */
            if (entry->radius_exponent >= entry->exponent - 1)
                continue;
            const double complex half = ldexp(entry->mantissa, entry->exponent + shift) * power;
            const double complex turned = CMPLX(cimag(half), -creal(half));
            hl_front_mode *mode = front->modes + entry->slot / 2;
            for (int side = 0; side < 2; side++) {
                const double complex term = entry->slot % 2 == 0 ? half : side ? -turned : turned;
                mode->value[side] += term;
                mode->rate[side] += n * term;
            }
            front->mode_count = FLINT_MAX(front->mode_count, entry->slot / 2 + 1);
        }
    }
}

/* Sets all that follows from the label, and gives the map there. */
static double complex evaluate(hl_node *node, const hl_front *front)
{
    const double complex angle = CMPLX(-cimag(node->label), creal(node->label));
    double complex value[3] = {node->label, 1, 0};
    double complex rate[2] = {0};
    for (int side = 0; side < 2; side++) {
        const double complex turn = cexp(side ? -angle : angle);
        /* Horner's rule for the polynomials and their derivatives. */
        double complex sum[3] = {0};
        double complex change[2] = {0};
        for (int k = front->mode_count - 1; k >= 0; k--) {
            sum[2] = sum[2] * turn + sum[1];
            sum[1] = sum[1] * turn + sum[0];
            sum[0] = sum[0] * turn + front->modes[k].value[side];
            change[1] = change[1] * turn + change[0];
            change[0] = change[0] * turn + front->modes[k].rate[side];
        }
        const double complex chain = CMPLX(0, side ? -1 : 1) * turn;
        value[0] += sum[0];
        value[1] += chain * sum[1];
        value[2] -= turn * (sum[1] + 2 * turn * sum[2]);
        rate[0] += change[0];
        rate[1] += chain * change[1];
    }
    node->jacobian = value[1];
    node->velocity = -rate[0] / value[1];
    node->scale = hl_size(value[1]) / hl_size(value[2]);
    node->life = hl_size(value[1]) / hl_size(rate[1] + value[2] * node->velocity);
    return value[0];
}

/* Newton's method for the label at the node's position. */
static bool settle(hl_node *node, const hl_front *front)
{
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double complex miss = evaluate(node, front) - node->position;
        const double complex step = miss / node->jacobian;
        const double share = hl_size(step) / fmin(node->scale, 1.0 / front->map->data_mode);
        if (!(share < 1))
            return false;
        node->label -= step;
        if (share < SETTLED)
            return true;
    }
    return false;
}

/* By the scales at both nodes, by J itself, or by twice the first spacing. */
static bool are_too_far_apart(const hl_node *last, const hl_node *next, const hlsing_roots *map)
{
    const double gap = hl_size(next->label - last->label);
    const double jump = hl_size(next->jacobian - last->jacobian);
    return gap > SAFE_CHANGE * fmin(last->scale, next->scale) ||
           jump > fmin(hl_size(next->jacobian), hl_size(last->jacobian)) ||
           gap > 4 * HL_PI / first_count(map);
}

/* Adds `next` to the trial nodes, after as many others as resolve the way to it. */
static bool bridge(hl_front *front, int *count, const hl_node *next, int depth)
{
    const hl_node *last = front->trial + *count - 1;
    if (are_too_far_apart(last, next, front->map)) {
        hl_node middle = {.label = (last->label + next->label) / 2};
        middle.position = creal(evaluate(&middle, front));
        return depth < MOST_BISECTIONS && middle.position > last->position &&
               middle.position < next->position && settle(&middle, front) &&
               bridge(front, count, &middle, depth + 1) && bridge(front, count, next, depth + 1);
    }
    if (*count == hl_front_capacity(front->map))
        return false;
    front->trial[(*count)++] = *next;
    return true;
}

static bool try_step(hl_front *front, double step)
{
    const double modulus = front->modulus * exp(step);
    sum_orders(front, modulus);
    int count = 0;
    for (int i = 0; i < front->count; i++) {
        hl_node node = front->nodes[i];
        node.label += node.velocity * expm1(step);
        if (!settle(&node, front) ||
            !(hl_size(node.jacobian / front->nodes[i].jacobian - 1) < SAFE_CHANGE))
            return false;
        if (count == 0)
            front->trial[count++] = node;
        else if (!bridge(front, &count, &node, 0))
            return false;
    }
    hl_node closing = front->trial[0];
    closing.label += 2 * HL_PI;
    closing.position += 2 * HL_PI;
    if (!bridge(front, &count, &closing, 0))
        return false;

    front->modulus = modulus;
    front->count = count - 1;
    memcpy(front->nodes, front->trial, (size_t)front->count * sizeof *front->nodes);
    front->life = HUGE_VAL;
    for (int i = 0; i < front->count; i++)
        front->life = fmin(front->life, front->nodes[i].life);
    return true;
}

bool hl_front_start(hl_front *front, hl_summation summation, double phase)
{
    front->summation = summation;
    hl_summation_weigh(front->weights, summation);
    front->life = HUGE_VAL;
    front->phase = phase;
    front->modulus = FIRST_MODULUS;
    front->count = first_count(front->map);
    sum_orders(front, front->modulus);
    const double complex drift = front->modes[0].value[0] + front->modes[0].value[1];
    for (int i = 0; i < front->count; i++) {
        const double position = 2 * HL_PI * i / front->count;
        front->nodes[i] = (hl_node){position, position - drift, .jacobian = 1};
    }
    return try_step(front, 0);
}

bool hl_front_advance(hl_front *front)
{
    double step = fmin(STEP_SHARE * front->life, LONGEST_STEP);
    for (int attempt = 0; attempt < MOST_ATTEMPTS && step > SHORTEST_STEP; attempt++) {
        if (try_step(front, step))
            return front->modulus < LAST_MODULUS;
        step /= 2;
    }
    return false;
}
