#include "flow/particles/run.h"

#include <math.h>
#include <string.h>

#include "flow/particles/hilbert.h"

enum {
    SLOTS = HL_MOST_NODES - 2, /* for earlier rates; the other nodes are a step's two ends */
    ALL_ROWS = HL_STATE_ROWS + 2 * SLOTS,
    STEPS_PER_CHECK = 3
};

/* Scratch rows of a step. */
enum {
    PREDICTED,
    CORRECTED,
    SPACING,
    SLOPE,
    VORTICITY,
    STRAIN,
    SPARE
};

/* The predictor's error, which a step measures, is far above the corrector's, which it keeps. */
static const double PREDICTOR_ALLOWANCE = 10;
static const double REJECTED_EXCESS = 8;

/* Uneven steps amplify rounding, so a step makes up only a share of what the last one missed. */
static const double RESPONSE = 0.7;
static const double MOST_LENGTHENING = 1.3;
static const double MOST_SHORTENING = 0.3;

static const double LONGEST_STRIDE = 0.25; /* keeps Adams' methods stable */
static const double SHORTEST_STRIDE = 1e-10;
static const double SLOWEST_RATE = 1e-3; /* of the first, for a flow at rest */

/* In pairs of particles, of which a core sums some 5e9 a second. The rest of a step costs as much
 * as so many more partners would, and clusters keep their number from growing much further. */
static const double MOST_WORK = 1e11;
static const double OVERHEAD = 400;
static const double MOST_PARTNERS = 1200;

double hl_step_work(const hl_particles *particles)
{
    return particles->count * (fmin(hl_particles_in_period(particles), MOST_PARTNERS) + OVERHEAD);
}

void hl_run_clear(hl_run *run)
{
    hl_particles_clear(&run->particles);
}

hlsing_status hl_run_copy(hlsing_context *context, hl_run *copy, const hl_run *run)
{
    hl_particles particles = copy->particles;
    HL_TRY(hl_particles_copy(context, &particles, &run->particles, run->particles.rows));
    *copy = *run;
    copy->particles = particles;
    return HLSING_OK;
}

static hl_demand present_demand(const hl_run *run)
{
    const double loosened = run->tolerance.start * fmax(run->rate / run->first_rate, 1);
    return (hl_demand){fmin(loosened, run->tolerance.outer), run->tolerance.core, run->first_rate};
}

/* The row of the strain so many steps ago, from 1. That of the slope follows it. */
static int earlier_row(const hl_run *run, int age)
{
    return HL_STATE_ROWS + 2 * ((run->steps - age) % SLOTS);
}

static hlsing_status adapt(hlsing_context *context, hl_run *run, hl_workspace *workspace)
{
    uint32_t kept = HL_STATE_MASK;
    for (int age = 1; age <= run->known; age++)
        kept |= 3U << earlier_row(run, age);
    return hl_remesh(context, &run->particles, workspace, kept, present_demand(run));
}

static hlsing_status find_rates(hlsing_context *context, hl_run *run, hl_workspace *workspace)
{
    const hl_particles *particles = &run->particles;
    HL_TRY(hl_hilbert(context, hl_row(particles, HL_ROW_STRAIN), particles,
                      hl_row(particles, HL_ROW_SPACING), hl_row(particles, HL_ROW_VORTICITY),
                      &workspace->pairs));
    run->is_stuck = run->is_stuck || isnan(hl_row(particles, HL_ROW_STRAIN)[0]);
    run->rate = fmax(hl_fastest_rate(particles), SLOWEST_RATE * run->first_rate);
    if (!particles->is_mirrored) {
        double *velocities = hl_row(&workspace->rows, PREDICTED);
        hl_find_velocities(hl_loops_of(context), velocities, particles,
                           hl_row(&workspace->rows, SPARE));
        run->velocities[0] = velocities[0];
    }
    return HLSING_OK;
}

hlsing_status hl_run_start(hlsing_context *context, hl_run *run, hl_workspace *workspace,
                           const hl_particles *start, hl_tolerance tolerance)
{
    *run = (hl_run){.particles = run->particles, .tolerance = tolerance};
    HL_TRY(hl_particles_copy(context, &run->particles, start, HL_STATE_ROWS));
    run->rate = run->first_rate = hl_starting_rate(start);
    HL_TRY(hl_lay_out(context, &run->particles, workspace, present_demand(run)));
    run->is_stuck = run->particles.count > HL_MOST_PARTICLES;
    if (run->is_stuck)
        return HLSING_OK;
    HL_TRY(hl_particles_copy(context, &workspace->fresh, &run->particles, HL_STATE_ROWS));
    HL_TRY(hl_particles_copy(context, &run->particles, &workspace->fresh, ALL_ROWS));
    HL_TRY(hl_workspace_fit(context, workspace, &run->particles));
    /* The first step is Euler's, and each later one gains an order. */
    run->stride = sqrt(PREDICTOR_ALLOWANCE * tolerance.start);
    return find_rates(context, run, workspace);
}

/* One attempt at a step. Node 0 is its end, node 1 its start, and the rest are earlier. */
typedef struct {
    int nodes;
    const double *strains[HL_MOST_NODES];
    const double *slopes[HL_MOST_NODES];
    double predictor[HL_MOST_NODES]; /* from node 1 */
    double corrector[HL_MOST_NODES];
} attempt;

static attempt prepare(const hl_run *run, const hl_particles *scratch, double duration)
{
    const hl_particles *particles = &run->particles;
    attempt step = {
        .nodes = run->known + 2,
        .strains = {hl_row(scratch, STRAIN), hl_row(particles, HL_ROW_STRAIN)},
        .slopes = {hl_row(scratch, SLOPE), hl_row(particles, HL_ROW_SLOPE)},
    };
    double times[HL_MOST_NODES] = {duration, 0};
    for (int age = 1; age <= run->known; age++) {
        times[age + 1] = times[age] - run->durations[age - 1];
        step.strains[age + 1] = hl_row(particles, earlier_row(run, age));
        step.slopes[age + 1] = hl_row(particles, earlier_row(run, age) + 1);
    }
    hl_adams_weights(step.predictor, times + 1, step.nodes - 1, duration, run->growth);
    hl_adams_weights(step.corrector, times, step.nodes, duration, run->growth);
    return step;
}

/* The state at the end of the step, into the scratch rows, from the logarithms of the particles'
 * stretching, which turn into the factors. w needs no predictor, as its rate is then known. */
static void move(const hl_loops *loops, const attempt *step, const hl_particles *particles,
                 double stretches[], const hl_particles *scratch)
{
    const int count = particles->count;
    double *vorticities = hl_row(scratch, VORTICITY);
    loops->exponentiate(stretches, count);
    for (int j = 0; j < count; j++) {
        hl_row(scratch, SPACING)[j] = hl_row(particles, HL_ROW_SPACING)[j] * stretches[j];
        hl_row(scratch, SLOPE)[j] = hl_row(particles, HL_ROW_SLOPE)[j] / stretches[j];
    }
    loops->combine(vorticities, step->slopes, count, step->corrector, step->nodes);
    const double *before = hl_row(particles, HL_ROW_VORTICITY);
    for (int j = 0; j < count; j++)
        vorticities[j] += before[j];
}

/* Gives the predictor's error in the logarithm of a spacing, and leaves the corrected state in the
 * scratch rows. */
static hlsing_status try_step(hlsing_context *context, double *error, const attempt *step,
                              const hl_particles *particles, hl_workspace *workspace)
{
    const hl_loops *loops = hl_loops_of(context);
    const hl_particles *scratch = &workspace->rows;
    const int count = particles->count;
    double *predicted = hl_row(scratch, PREDICTED);
    double *corrected = hl_row(scratch, CORRECTED);
    loops->combine(predicted, step->strains + 1, count, step->predictor, step->nodes - 1);
    move(loops, step, particles, predicted, scratch);
    HL_TRY(hl_hilbert(context, hl_row(scratch, STRAIN), particles, hl_row(scratch, SPACING),
                      hl_row(scratch, VORTICITY), &workspace->pairs));
    loops->combine(corrected, step->strains, count, step->corrector, step->nodes);
    move(loops, step, particles, corrected, scratch);
    for (int j = 0; j < count; j++)
        predicted[j] -= corrected[j];
    *error = isnan(predicted[0]) ? HUGE_VAL : hl_largest_magnitude(predicted, count);
    return HLSING_OK;
}

static void copy_row(double to[], const double from[], int count)
{
    memcpy(to, from, (size_t)count * sizeof *to);
}

/* Particle 0 moves with its velocity, and the others by the change of the spacings up to them. */
static void carry(const hl_loops *loops, const hl_particles *particles, const hl_particles *scratch)
{
    const double *stretches = hl_row(scratch, CORRECTED);
    double *spacings = hl_row(particles, HL_ROW_SPACING);
    double *jacobians = hl_row(particles, HL_ROW_JACOBIAN);
    double *positions = hl_row(particles, HL_ROW_POSITION);
    double *changes = hl_row(scratch, SPARE);
    double *shifts = hl_row(scratch, PREDICTED);
    for (int j = 0; j < particles->count; j++) {
        changes[j] = spacings[j] * (stretches[j] - 1);
        jacobians[j] *= stretches[j];
    }
    hl_accumulate(loops, shifts, particles, changes);
    for (int j = 0; j < particles->count; j++)
        positions[j] += shifts[j];
}

static hlsing_status accept(hlsing_context *context, hl_run *run, hl_workspace *workspace,
                            const attempt *step, double duration)
{
    const hl_particles *particles = &run->particles;
    const hl_particles *scratch = &workspace->rows;
    const int count = particles->count;
    carry(hl_loops_of(context), particles, scratch);
    run->steps++;
    run->known++;
    run->time += duration;
    memmove(run->durations + 1, run->durations, sizeof run->durations - sizeof(double));
    memmove(run->velocities + 1, run->velocities, sizeof run->velocities - sizeof(double));
    run->durations[0] = duration;
    copy_row(hl_row(particles, earlier_row(run, 1)), hl_row(particles, HL_ROW_STRAIN), count);
    copy_row(hl_row(particles, earlier_row(run, 1) + 1), hl_row(particles, HL_ROW_SLOPE), count);
    copy_row(hl_row(particles, HL_ROW_SPACING), hl_row(scratch, SPACING), count);
    copy_row(hl_row(particles, HL_ROW_SLOPE), hl_row(scratch, SLOPE), count);
    copy_row(hl_row(particles, HL_ROW_VORTICITY), hl_row(scratch, VORTICITY), count);

    const double rate_before = run->rate;
    HL_TRY(find_rates(context, run, workspace));
    run->growth = fmin(fmax(1 - rate_before / run->rate, 0) / duration, run->rate);
    double drift = 0;
    for (int node = step->nodes - 1; node >= 0; node--)
        drift += step->corrector[node] * run->velocities[node];
    double *positions = hl_row(particles, HL_ROW_POSITION);
    for (int j = 0; j < count; j++)
        positions[j] += drift;
    return HLSING_OK;
}

hlsing_status hl_run_step(hlsing_context *context, hl_run *run, hl_workspace *workspace,
                          double limit)
{
    const hl_demand demand = present_demand(run);
    const double tolerance = fmin(demand.everywhere, demand.fastest);
    /* A higher order would be unstable at the steps that this tolerance allows. */
    run->known = (int)fmin(fmin(run->known, SLOTS), -log10(tolerance));
    if (run->steps % STEPS_PER_CHECK == STEPS_PER_CHECK - 1)
        HL_TRY(adapt(context, run, workspace));
    HL_TRY(hl_workspace_fit(context, workspace, &run->particles));

    const hl_particles *particles = &run->particles;
    for (;;) {
        run->work += hl_step_work(particles) / MOST_WORK;
        run->is_stuck = run->is_stuck || run->work > 1 || particles->count > HL_MOST_PARTICLES ||
                        run->stride < SHORTEST_STRIDE;
        if (run->is_stuck)
            return HLSING_OK;
        const double duration = fmin(hl_run_next_step(run), limit);
        const attempt step = prepare(run, &workspace->rows, duration);
        double error = 0;
        HL_TRY(try_step(context, &error, &step, particles, workspace));
        const double excess = error / (PREDICTOR_ALLOWANCE * tolerance);
        const double factor =
            fmin(fmax(pow(excess, -RESPONSE / step.nodes), MOST_SHORTENING), MOST_LENGTHENING);
        if (excess <= REJECTED_EXCESS) {
            run->stride = fmin(run->stride * factor, LONGEST_STRIDE);
            return accept(context, run, workspace, &step, duration);
        }
        run->stride = duration * run->rate * factor;
    }
}
