/* Coverage of the estimators' error bars on series whose nearest singularity is known.
 * Usage: calibrate_series [DRAWS [METHOD [SEED]]], with METHOD a constant of hlsing_method. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "family.h"
#include "tally.h"

/* The draws of a cell go through its lengths in turn. Short series are cheap, and get more. */
static const struct {
    int shortest;
    int longest;
    int repeats;
} BANDS[] = {{8, 19, 4}, {20, 20, 10}, {21, 39, 4}, {40, 40, 2}, {41, 79, 2}, {80, 160, 1}};

enum {
    BAND_COUNT = sizeof BANDS / sizeof *BANDS
};

typedef struct {
    int drawn;
    int conclusive;
    int held; /* radius, angle and exponent at once */
    tally radii;
    tally exponents;
} cell;

static hlsing_status try_one(hlsing_context *context, cell *self, const hlsing_estimator *estimator,
                             family kind, int length, int seed)
{
    hlsing_sequence *sequence = NULL;
    hlsing_estimate *found = NULL;
    double truth[TRUTH_COUNT];
    HL_TRY(hlsing_sequence_create(context, &sequence));
    hlsing_status status = family_draw(context, sequence, truth, kind, length, (uint64_t)seed);
    if (status == HLSING_OK)
        status = hlsing_estimator_run(context, &found, estimator, sequence);
    hlsing_sequence_destroy(sequence);
    HL_TRY(status);
    self->drawn++;
    self->conclusive += found->verdict != HLSING_VERDICT_INCONCLUSIVE;
    self->held += family_is_held(found, truth);
    tally_add(&self->radii, 0, found->quantities[HLSING_QUANTITY_RADIUS].error,
              truth[HLSING_QUANTITY_RADIUS]);
    tally_add(&self->exponents, 0, found->quantities[HLSING_QUANTITY_EXPONENT].error, 1);
    hlsing_estimate_destroy(found);
    return HLSING_OK;
}

static void print_cell(cell *self)
{
    printf(" %d/%d (%d)", self->held, self->conclusive, self->drawn - self->conclusive);
    if (self->radii.count > 0)
        printf(", %.0e", tally_median(&self->radii));
    if (self->exponents.count > 0)
        printf(", %.0e", tally_median(&self->exponents));
    printf(" |");
}

static hlsing_status print_table(hlsing_context *context, const hlsing_estimator *estimator,
                                 int draws, int first_seed)
{
    puts("Held/conclusive (inconclusive), median error of the radius and of the exponent\n");
    printf("| Terms |");
    for (int band = 0; band < BAND_COUNT; band++)
        printf(" %d to %d |", BANDS[band].shortest, BANDS[band].longest);
    for (int kind = 0; kind < FAMILY_COUNT; kind++) {
        printf("\n| %s |", FAMILY_NAMES[kind]);
        for (int band = 0; band < BAND_COUNT; band++) {
            cell tried = {0};
            const int lengths = BANDS[band].longest - BANDS[band].shortest + 1;
            for (int i = 0; i < draws * BANDS[band].repeats; i++)
                HL_TRY(try_one(context, &tried, estimator, (family)kind,
                               BANDS[band].shortest + i % lengths, first_seed + i));
            print_cell(&tried);
            fflush(stdout);
        }
    }
    putchar('\n');
    return HLSING_OK;
}

int main(int argc, char **argv)
{
    hlsing_context *context = NULL;
    hlsing_estimator *estimator = NULL;
    if (hlsing_context_create(&context) != HLSING_OK)
        return EXIT_FAILURE;
    hlsing_status status =
        hlsing_estimator_create(context, &estimator, (hlsing_method)argument(argc, argv, 2, 0));
    if (status == HLSING_OK)
        status = print_table(context, estimator, argument(argc, argv, 1, 81),
                             argument(argc, argv, 3, 0));
    hlsing_estimator_destroy(estimator);
    return finish(context, status);
}
