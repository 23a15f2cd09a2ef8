/* Coverage of the estimators' error bars on series whose nearest singularity is known.
 * Usage: calibrate_series [DRAWS [METHOD [SEED]]], with METHOD a constant of hlsing_method. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "analysis/estimator.h"
#include "family.h"
#include "tally.h"

static const int LENGTHS[] = {20, 40, 80, 160};

static hlsing_status try_one(hlsing_context *context, tally tallies[TRUTH_COUNT],
                             const hlsing_estimator *estimator, family kind, int length, int seed)
{
    hlsing_sequence *sequence = NULL;
    hlsing_estimate found;
    double truth[TRUTH_COUNT];
    HL_TRY(hlsing_sequence_create(context, &sequence));
    hlsing_status status = family_draw(context, sequence, truth, kind, length, (uint64_t)seed);
    if (status == HLSING_OK)
        status = hl_estimator_apply(context, &found, estimator, sequence);
    hlsing_sequence_destroy(sequence);
    HL_TRY(status);
    for (int i = 0; i < TRUTH_COUNT && found.verdict != HLSING_VERDICT_INCONCLUSIVE; i++) {
        /* None of the series is entire, so that verdict is a miss. */
        const hl_measurement value = found.verdict == HLSING_VERDICT_ENTIRE
                                         ? (hl_measurement){HUGE_VAL, 0}
                                         : found.quantities[i];
        tally_add(tallies + i, value.value - truth[i], value.error,
                  i == HLSING_QUANTITY_RADIUS ? truth[i] : 1);
    }
    return HLSING_OK;
}

static hlsing_status print_table(hlsing_context *context, const hlsing_estimator *estimator,
                                 int draws, int first_seed)
{
    puts("| Family | Terms | Radius held | Width | Angle held | Width | Exponent held | Width |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- |");
    int held[TRUTH_COUNT] = {0};
    int given[TRUTH_COUNT] = {0};
    for (int kind = 0; kind < FAMILY_COUNT; kind++) {
        for (size_t row = 0; row < sizeof LENGTHS / sizeof *LENGTHS; row++) {
            tally tallies[TRUTH_COUNT] = {0};
            for (int i = 0; i < draws; i++)
                HL_TRY(try_one(context, tallies, estimator, (family)kind, LENGTHS[row],
                               first_seed + i));
            printf("| %s | %d |", FAMILY_NAMES[kind], LENGTHS[row]);
            for (int i = 0; i < TRUTH_COUNT; i++) {
                tally_print(tallies + i);
                held[i] += tallies[i].held;
                given[i] += tallies[i].count;
            }
            putchar('\n');
        }
    }
    printf("| all | |");
    for (int i = 0; i < TRUTH_COUNT; i++)
        printf(" %d/%d | |", held[i], given[i]);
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
        status = print_table(context, estimator, argument(argc, argv, 1, 50),
                             argument(argc, argv, 3, 0));
    hlsing_estimator_destroy(estimator);
    return finish(context, status);
}
