#include "flow/start/survey.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "flow/start/patch.h"

enum {
    REPORT_CELLS = 1 << 14,
    LARGEST_FACTOR = 7,
    MOST_UNDIVIDED = 1024,
    FEWEST_THINNED = 2 * HL_MOST_PATCH_NODES
};

/* Noise in w does not fall with fewer nodes, but they are quicker, and worth this factor in it. */
static const double ALLOWANCE = 1.5;

static const double ROUGHLY_EVEN = 0.1;

/* The nodes of a mesh that are still in use. */
typedef struct {
    const hl_nodes *all;
    bool *is_kept;
    bool is_mirrored;
} selection;

/* The error at the nodes that were left out after this one, up to the next that was kept. */
static double compare_dropped(const selection *chosen, const hl_patch *patch, int *node)
{
    const hl_nodes *all = chosen->all;
    double error = 0;
    for (double distance = 0;;) {
        distance += all->gaps[*node];
        *node = hl_nodes_wrap(all, *node + 1);
        if (chosen->is_kept[*node])
            return error;
        const hl_patch_values found = hl_patch_evaluate(patch, distance);
        error = fmax(error, HL_PI * fabs(found.u - all->u[*node]) / patch->gap +
                                fabs(found.w - all->w[*node]));
    }
}

static int find_first(const selection *chosen)
{
    int first = 0;
    while (!chosen->is_kept[first])
        first++;
    return first;
}

/* The selection, if any, is the one that gave these nodes. */
static hlsing_status survey_cells(hlsing_context *context, hl_survey *survey, const hl_nodes *nodes,
                                  const selection *chosen)
{
    *survey = (hl_survey){0};
    int node = chosen != NULL ? find_first(chosen) : 0;
    for (int cell = 0; cell < nodes->count; cell++) {
        if (cell % REPORT_CELLS == 0)
            HL_TRY(hl_progress(context, "mesh", (double)cell / nodes->count));
        hl_patch patch;
        hl_patch_fit(&patch, nodes, cell);
        /* Rounding may leave neighbours equal, and so hide from the patch. */
        double error =
            patch.error + DBL_EPSILON * fabs(nodes->u[cell]) / patch.gap * (patch.u[1] != 0);
        if (chosen != NULL)
            error = fmax(error, compare_dropped(chosen, &patch, &node));
        survey->steepest = fmax(survey->steepest, fabs(patch.u[1]) / patch.gap);
        if (!(error <= survey->error)) {
            survey->error = error;
            survey->worst = cell;
        }
    }
    return HLSING_OK;
}

hlsing_status hl_survey_nodes(hlsing_context *context, hl_survey *survey, const hl_nodes *nodes)
{
    return survey_cells(context, survey, nodes, NULL);
}

double hl_measure_unevenness(const hl_nodes *nodes)
{
    double drift = 0;
    double farthest = 0;
    for (int j = 0; j < nodes->count; j++) {
        drift += nodes->gaps[j] - 2 * HL_PI / nodes->count;
        farthest = fmax(farthest, fabs(drift));
    }
    return farthest * nodes->count / (2 * HL_PI);
}

/* The least gap of the next, thinner mesh. Equal gaps stay equal, as only they show symmetries,
 * unless that leaves too many. */
static double widen(const hl_nodes *nodes, double least)
{
    double finest = HUGE_VAL;
    for (int j = 0; j < nodes->count; j++)
        finest = fmin(finest, nodes->gaps[j]);
    int factor = 2;
    while (nodes->count % factor != 0)
        factor++;
    const bool is_too_sudden = factor > LARGEST_FACTOR && nodes->count > MOST_UNDIVIDED;
    return is_too_sudden || hl_measure_unevenness(nodes) > ROUGHLY_EVEN
               ? fmax(2 * least, 1.5 * finest)
               : (factor - 0.5) * 2 * HL_PI / nodes->count;
}

/* Keeps nodes that are `least` apart, and half that from an axis that they are not on. */
static void select_nodes(const selection *chosen, double least)
{
    const hl_nodes *all = chosen->all;
    const double start = -all->origin_index * all->gaps[all->count - 1];
    double since = start > 0 ? start + least / 2 : least;
    double room = (chosen->is_mirrored ? HL_PI : 2 * HL_PI) - start;
    for (int j = 0; j < all->count; j++) {
        const int image = all->count + (int)(2 * all->origin_index) - j;
        if (chosen->is_mirrored && image < j)
            chosen->is_kept[j] = chosen->is_kept[image];
        else
            chosen->is_kept[j] = (chosen->is_mirrored && image == j) || j + start == 0 ||
                                 (since >= least && room >= least / 2);
        since = (chosen->is_kept[j] ? 0 : since) + all->gaps[j];
        room -= all->gaps[j];
    }
}

static hlsing_status copy_selection(hlsing_context *context, hl_nodes *nodes,
                                    const selection *chosen)
{
    const hl_nodes *all = chosen->all;
    *nodes = *all;
    nodes->gaps = NULL;
    nodes->count = 0;
    for (int j = 0; j < all->count; j++)
        nodes->count += chosen->is_kept[j];
    if (nodes->count < FEWEST_THINNED)
        return HLSING_OK;
    HL_TRY(hl_nodes_allocate(context, nodes, nodes->count));
    const int first = find_first(chosen);
    for (int j = 0, kept = -1; j < all->count; j++) {
        const int node = hl_nodes_wrap(all, first + j);
        if (chosen->is_kept[node]) {
            nodes->u[++kept] = all->u[node];
            nodes->w[kept] = all->w[node];
        }
        nodes->gaps[kept] += all->gaps[node];
    }
    return HLSING_OK;
}

/* The first survey has no dropped nodes to miss, so the second may well be worse than it. */
static hlsing_status thin(hlsing_context *context, hl_nodes *best, hl_survey *survey,
                          const selection *chosen)
{
    double lowest = survey->error;
    double previous = HUGE_VAL;
    for (double least = widen(chosen->all, 0);;) {
        select_nodes(chosen, least);
        hl_nodes fewer = {0};
        hl_survey found = {.error = (double)NAN};
        hlsing_status status = copy_selection(context, &fewer, chosen);
        if (status == HLSING_OK && fewer.gaps != NULL) {
            status = survey_cells(context, &found, &fewer, chosen);
            least = widen(&fewer, least);
        }
        const bool is_better = status == HLSING_OK && found.error <= ALLOWANCE * lowest;
        hl_nodes_clear(is_better ? best : &fewer);
        if (is_better) {
            *best = fewer;
            *survey = found;
            lowest = fmin(lowest, found.error);
        }
        if (status != HLSING_OK || !(found.error <= ALLOWANCE * previous))
            return status;
        previous = found.error;
    }
}

hlsing_status hl_thin_nodes(hlsing_context *context, hl_nodes *nodes, hl_survey *survey,
                            bool is_mirrored)
{
    const selection chosen = {nodes, hl_allocate(context, nodes->count, sizeof(bool)), is_mirrored};
    if (chosen.is_kept == NULL)
        return HLSING_ERROR_MEMORY;
    hl_nodes best = {0};
    const hlsing_status status = thin(context, &best, survey, &chosen);
    free(chosen.is_kept);
    if (best.gaps != NULL) {
        hl_nodes_clear(nodes);
        *nodes = best;
    }
    return status;
}
