#include "flow/stepping/flow.h"

#include <math.h>
#include <string.h>

#include "base/context.h"

/* Scaled to fill the period exactly. */
static void find_gaps(double gaps[], const double log_spacings[], int count)
{
    hl_integrate_cells(gaps, log_spacings, count);
    double total = 0;
    for (int j = 0; j < count; j++)
        total += gaps[j];
    for (int j = 0; j < count; j++)
        gaps[j] *= 2 * HL_PI / total;
}

/* The principal value of the cotangent integral, by the trapezoidal rule on the particles of the
 * other parity. Each pair is met once, the short way round, and its half angle is built up by
 * rotations, which keep the relative accuracy of a tiny one. */
static void hilbert_transform(hl_flow *flow, double transform[], const double masses[])
{
    const int count = flow->count;
    double *sines = flow->scratch[1];
    double *cosines = flow->scratch[2];
    double *stride_sines = flow->scratch[3];
    double *stride_cosines = flow->scratch[4];
    for (int j = 0; j < count; j++) {
        sines[j] = sin(flow->gaps[j] / 2);
        cosines[j] = sqrt(1 - sines[j] * sines[j]);
        transform[j] = 0;
    }
    for (int j = 0; j < count; j++) {
        const int next = j + 1 < count ? j + 1 : 0;
        stride_sines[j] = sines[j] * cosines[next] + cosines[j] * sines[next];
        stride_cosines[j] = cosines[j] * cosines[next] - sines[j] * sines[next];
    }
    for (int i = 0; i < count; i++) {
        double sine = sines[i];
        double cosine = cosines[i];
        double sum = 0;
        for (int ahead = i + 1; ahead < i + count && cosine > 0; ahead += 2) {
            const int j = ahead < count ? ahead : ahead - count;
            const double cotangent = cosine / sine;
            sum += masses[j] * cotangent;
            transform[j] += masses[i] * cotangent;
            const double turned = sine * stride_cosines[j] + cosine * stride_sines[j];
            cosine = cosine * stride_cosines[j] - sine * stride_sines[j];
            sine = turned;
        }
        transform[i] -= sum;
    }
}

static void find_rates(hl_flow *flow, double rates[], const double state[])
{
    const int count = flow->count;
    const double *vorticity = state + count;
    double *gaps = flow->gaps;
    double *masses = flow->scratch[0];
    double *spacings = rates + count;
    for (int j = 0; j < count; j++)
        spacings[j] = state[j] + flow->log_width[j];
    find_gaps(gaps, spacings, count);
    for (int j = 0; j < count; j++) {
        spacings[j] = exp(spacings[j]);
        masses[j] = vorticity[j] * spacings[j] / HL_PI;
    }
    hilbert_transform(flow, rates, masses);

    /* As v has no mean in z, its mean in a is that of (z - a) v_z in z. */
    double position = 0;
    double drift = 0;
    for (int j = 0; j < count; j++) {
        drift += (position - flow->labels[j]) * rates[j] * spacings[j];
        position += gaps[j];
        rates[count + j] = flow->slope[j] * exp(-state[j]);
    }
    rates[2 * count] = drift / (2 * HL_PI);
}

void hl_flow_prepare(hl_flow *flow)
{
    double *gaps = flow->scratch[0];
    find_gaps(gaps, flow->log_width, flow->count);
    flow->labels[0] = 0;
    for (int j = 1; j < flow->count; j++)
        flow->labels[j] = flow->labels[j - 1] + gaps[j - 1];
    find_rates(flow, flow->rates, flow->state);
}

double hl_flow_position(const hl_flow *flow, int particle)
{
    double position = 0;
    double result = flow->labels[particle] + flow->state[2 * flow->count];
    for (int j = 0; j < flow->count; j++) {
        const double share = exp(flow->log_width[j]) / (2 * HL_PI);
        result += (position - flow->labels[j]) * ((j == particle) - share);
        position += flow->gaps[j];
    }
    return result;
}

/* Gragg's midpoint rule in an even number of parts, whose error has only even powers. */
static void leapfrog(hl_flow *flow, double result[], double duration, int parts)
{
    const int size = 2 * flow->count + 1;
    const double part = duration / parts;
    double *odd = flow->stages[HL_EXTRAPOLATIONS];
    double *rates = flow->stages[HL_EXTRAPOLATIONS + 1];
    for (int i = 0; i < size; i++) {
        result[i] = flow->state[i];
        odd[i] = flow->state[i] + part * flow->rates[i];
    }
    for (int done = 1; done < parts; done++) {
        double *moved = done % 2 == 1 ? result : odd;
        find_rates(flow, rates, done % 2 == 1 ? odd : result);
        for (int i = 0; i < size; i++)
            moved[i] += 2 * part * rates[i];
    }
}

double hl_flow_step(hl_flow *flow, double duration)
{
    const int size = 2 * flow->count + 1;
    for (int k = 0; k < HL_EXTRAPOLATIONS; k++) {
        leapfrog(flow, flow->stages[k], duration, 2 * (k + 1));
        for (int m = k - 1; m >= 0; m--) {
            const double *finer = flow->stages[m + 1];
            const double ratio = (k + 1.0) / (m + 1);
            for (int i = 0; i < size; i++)
                flow->stages[m][i] =
                    finer[i] + (finer[i] - flow->stages[m][i]) / (ratio * ratio - 1);
        }
    }
    memcpy(flow->state, flow->stages[0], (size_t)size * sizeof *flow->state);
    double error = 0;
    for (int j = 0; j < flow->count; j++)
        error = fmax(error, fabs(flow->stages[0][j] - flow->stages[1][j]));
    return error;
}
