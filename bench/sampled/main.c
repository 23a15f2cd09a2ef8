/* Times the engine for sampled states against plain scalar loops, and checks that they agree. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include <hlsing/hlsing.h>

#include "scalar.h"

enum {
    POINTS = 1024,
    ORDER = 48,
    THREADS = 2,
    REPEATS = 5
};

static const double PERIOD = 6.283185307179586;

static hlsing_context *context;
static double u[POINTS];
static double w[POINTS];

static void require(hlsing_status status)
{
    if (status != HLSING_OK) {
        fprintf(stderr, "bench_sampled: %s\n", hlsing_context_message(context));
        exit(EXIT_FAILURE);
    }
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double time_library(hlsing_sampled *sampled, int threads)
{
    require(hlsing_context_set_threads(context, threads));
    double best = HUGE_VAL;
    for (int i = 0; i < REPEATS; i++) {
        const double start = now();
        require(hlsing_sampled_compute(context, sampled, u, 1, w, 1));
        best = fmin(best, now() - start);
    }
    return best;
}

static double time_scalar(scalar_engine *engine)
{
    double best = HUGE_VAL;
    for (int i = 0; i < REPEATS; i++) {
        const double start = now();
        scalar_compute(engine, u, w);
        best = fmin(best, now() - start);
    }
    return best;
}

static double relative_difference(const scalar_engine *engine, const double *jacobian)
{
    double difference = 0;
    double size = 0;
    for (int j = 0; j < POINTS; j++) {
        difference += fabs(scalar_jacobian(engine, j, ORDER) - jacobian[j]);
        size += fabs(jacobian[j]);
    }
    return difference / size;
}

int main(void)
{
    for (int j = 0; j < POINTS; j++) {
        const double z = PERIOD * j / POINTS;
        u[j] = cos(z) / 2 + sin(2 * z) / 3;
        w[j] = 1.0 / 7 + sin(z) / 4 - cos(3 * z) / 5;
    }
    hlsing_sampled *sampled = NULL;
    require(hlsing_context_create(&context));
    require(hlsing_sampled_create(context, &sampled, POINTS, PERIOD, ORDER, 0));
    const double serial = time_library(sampled, 1);
    const double parallel = time_library(sampled, THREADS);
    double jacobian[POINTS];
    require(hlsing_sampled_get_term(context, jacobian, 1, NULL, sampled, HLSING_FIELD_JACOBIAN,
                                    ORDER, 1));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    hlsing_sampled_destroy(sampled);

    scalar_engine *engine = scalar_create(context, POINTS, ORDER);
    require(engine != NULL ? HLSING_OK : HLSING_ERROR_MEMORY);
    const double scalar = time_scalar(engine);
    const double difference = relative_difference(engine, jacobian);
    scalar_destroy(engine);
    hlsing_context_destroy(context);

    printf("sampled engine: %d points, order %d, best of %d\n", POINTS, ORDER, REPEATS);
    printf("  scalar loops        %7.3f s\n", scalar);
    printf("  library, 1 thread   %7.3f s  %5.1f times faster\n", serial, scalar / serial);
    printf("  library, %d threads  %7.3f s  %5.1f times faster\n", THREADS, parallel,
           scalar / parallel);
    printf("  library's peak memory %.0f MiB\n", (double)usage.ru_maxrss / 1024);
    printf("  relative difference of the last Jacobian term %.1e\n", difference);
    return difference < 1e-6 ? EXIT_SUCCESS : EXIT_FAILURE;
}
