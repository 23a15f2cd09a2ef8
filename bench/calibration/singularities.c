/* Coverage of the bars on the singularities that a search for blow-up lists beside it.
 *
 * Negative time is the flow with -w0, and without w0 imaginary time is the flow with -u0. So time
 * stepping gives the first true singularity on those axes. The rest are held against a higher
 * order. Usage: calibrate_singularities [DRAWS [SEED]]. Each miss is named on standard error. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hlsing/hlsing.h>

#include "analysis/approximant/cluster.h"
#include "data.h"
#include "tally.h"

static const int ORDERS[] = {0, 60, 100, 150};

enum {
    ORDER_COUNT = sizeof ORDERS / sizeof *ORDERS,
    REFERENCE_ORDER = 200
};

/* Relative; what the reference puts this near the reversed blow-up is that. */
static const double SAME_REACH = 0.03;

typedef struct {
    tally reversed;
    tally elsewhere;
    int unsettled;
} row;

typedef struct {
    initial_data data;
    double axis; /* the angle at which the reversed flow runs */
    hlsing_estimate reversed;
    hlsing_estimate reference;
} truth;

static hlsing_status search(hlsing_context *context, hlsing_estimate *result, const char *u0,
                            const char *w0, int order)
{
    hlsing_problem *problem = NULL;
    hlsing_estimate *found = NULL;
    HL_TRY(hlsing_problem_parse(context, &problem, u0, w0));
    const hlsing_status status = hlsing_blowup_find(context, &found, problem, order);
    if (status == HLSING_OK)
        *result = *found;
    hlsing_estimate_destroy(found);
    hlsing_problem_destroy(problem);
    return status;
}

/* From the nearest of the reference's other singularities, less the error of that. */
static double distance_to_others(const truth *known, double complex point, double complex reversed)
{
    double least = HUGE_VAL;
    for (int i = 0; i < known->reference.singularity_count; i++) {
        const hl_singularity *other = known->reference.singularities + i;
        const double complex place = hl_singularity_point(other);
        const double doubt = isinf(other->radius.error) ? 0 : other->radius.error;
        if (cabs(place / reversed - 1) > SAME_REACH)
            least = fmin(least, cabs(place - point) - doubt);
    }
    return fmax(least, 0);
}

static void judge(row *self, const hlsing_estimate *found, const truth *known)
{
    const hl_measurement time = known->reversed.quantities[HLSING_QUANTITY_TIME];
    const double complex reversed = time.value * cexp(CMPLX(0, known->axis));
    for (int i = 0; i < found->singularity_count; i++) {
        const hl_singularity *singularity = found->singularities + i;
        const hl_measurement radius = singularity->radius;
        /* Without w0, each has a mirror image. */
        if (radius.value == found->quantities[HLSING_QUANTITY_TIME].value ||
            singularity->angle.value > known->axis)
            continue;
        const double complex point = hl_singularity_point(singularity);
        const double to_reversed = fmax(cabs(point - reversed) - time.error, 0);
        const double miss = fmin(to_reversed, distance_to_others(known, point, reversed));
        tally_add(miss == to_reversed ? &self->reversed : &self->elsewhere, miss, radius.error,
                  radius.value);
        self->unsettled += isinf(radius.error) != 0;
        if (miss > radius.error)
            fprintf(stderr,
                    "%.6f +/- %.1e at %.3f misses by %.1e: --order %d --u0 '%s' --w0 '%s'\n",
                    radius.value, radius.error, singularity->angle.value, miss, found->order,
                    known->data.u0, known->data.w0);
    }
}

static hlsing_status try_data(hlsing_context *context, row rows[ORDER_COUNT], initial_data data)
{
    const bool has_vorticity = strcmp(data.w0, "0") != 0;
    truth known = {data, .axis = has_vorticity ? HL_PI : HL_PI / 2};
    char negated[TEXT_SIZE + sizeof "-()"];
    snprintf(negated, sizeof negated, "-(%s)", has_vorticity ? data.w0 : data.u0);
    HL_TRY(search(context, &known.reversed, has_vorticity ? data.u0 : negated,
                  has_vorticity ? negated : data.w0, 0));
    HL_TRY(search(context, &known.reference, data.u0, data.w0, REFERENCE_ORDER));
    for (int i = 0; i < ORDER_COUNT; i++) {
        hlsing_estimate found;
        HL_TRY(search(context, &found, data.u0, data.w0, ORDERS[i]));
        judge(rows + i, &found, &known);
    }
    return HLSING_OK;
}

static hlsing_status print_table(hlsing_context *context, int draws, int first_seed)
{
    static row rows[ORDER_COUNT];
    for (int i = 0; i < draws; i++)
        HL_TRY(
            try_data(context, rows, draw_data(i % 2 == 0 ? GENERAL : EVEN, first_seed + i / 2, 0)));
    puts("| Order | Held at the reversed blow-up | Width | Held elsewhere | Width | Unsettled |\n"
         "| --- | --- | --- | --- | --- | --- |");
    for (int i = 0; i < ORDER_COUNT; i++) {
        printf("| %d |", ORDERS[i]);
        tally_print(&rows[i].reversed);
        tally_print(&rows[i].elsewhere);
        printf(" %d |\n", rows[i].unsettled);
    }
    return HLSING_OK;
}

int main(int argc, char **argv)
{
    hlsing_context *context = NULL;
    if (hlsing_context_create(&context) != HLSING_OK)
        return EXIT_FAILURE;
    return finish(context,
                  print_table(context, argument(argc, argv, 1, 40), argument(argc, argv, 2, 0)));
}
