#include "tally.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "analysis/approximant/trend.h"

void tally_add(tally *self, double miss, double error, double scale)
{
    if (!isfinite(error) || self->count == MOST_DRAWS)
        return;
    self->widths[self->count++] = error / scale;
    self->held += fabs(miss) <= error;
}

double tally_median(tally *self)
{
    return hl_quantile(self->widths, self->count, 0.5);
}

void tally_print(tally *self)
{
    if (self->count == 0)
        printf(" none | |");
    else
        printf(" %d/%d | %.0e |", self->held, self->count, tally_median(self));
}

double draw_between(uint64_t *state, double low, double high)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    const uint64_t mixed = (*state ^ *state >> 29) * 0xbf58476d1ce4e5b9U;
    return low + (high - low) * ldexp((double)(mixed >> 11), -53);
}

int argument(int argc, char **argv, int index, int otherwise)
{
    return index < argc ? (int)strtol(argv[index], NULL, 10) : otherwise;
}

int finish(hlsing_context *context, hlsing_status status)
{
    if (status != HLSING_OK)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    hlsing_context_destroy(context);
    return status == HLSING_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
