#include "flow/view.h"

#include <math.h>

enum {
    MOST_CORRECTIONS = 6
};

/* Rows of a run that the view needs and the run does not keep. */
enum {
    VELOCITY,
    DISPLACEMENT,
    SPARE,
    EXTRA_ROWS
};

static const double SETTLED_CORRECTION = 1e-8;

static void unfold(double to[], const hl_particles *particles, const double from[],
                   hl_parity parity, int first)
{
    for (int j = 0; j < hl_particles_in_period(particles); j++)
        to[j] = hl_continue(particles, from, parity, first + j);
}

/* Outward from the core, which lies in the middle cell, so that small offsets keep their digits. */
static void find_offsets(const hl_loops *loops, const hl_particles *rows, double gaps[],
                         double fraction)
{
    const int middle = rows->count / 2 - 1;
    double *offsets = hl_row(rows, HL_VIEW_OFFSET);
    hl_integrate_cells(loops, gaps, hl_row(rows, HL_VIEW_SPACING), rows->count);
    hl_fill_halo(rows, gaps, HL_EVEN);
    offsets[middle] = 0;
    for (int j = middle; j < rows->count + HL_HALO - 1; j++)
        offsets[j + 1] = offsets[j] + gaps[j];
    for (int j = middle; j > -HL_HALO; j--)
        offsets[j - 1] = offsets[j] - gaps[j - 1];
    const double core = hl_interpolate(loops, offsets, middle, fraction);
    for (int j = -HL_HALO; j < rows->count + HL_HALO; j++)
        offsets[j] -= core;
}

static void fill(const hl_loops *loops, const hl_particles *rows, const hl_particles *particles,
                 const hl_particles *extra, hl_spot core)
{
    hl_find_velocities(loops, hl_row(extra, VELOCITY), particles, hl_row(extra, SPARE));
    for (int j = 0; j < particles->count; j++)
        hl_row(extra, DISPLACEMENT)[j] =
            hl_row(particles, HL_ROW_POSITION)[j] - hl_row(particles, HL_ROW_LABEL)[j];
    const struct {
        const double *values;
        int row;
        hl_parity parity;
    } sources[] = {
        {hl_row(particles, HL_ROW_SCALAR), HLSING_FIELD_U, HL_EVEN},
        {hl_row(extra, VELOCITY), HLSING_FIELD_V, HL_ODD},
        {hl_row(particles, HL_ROW_VORTICITY), HLSING_FIELD_W, HL_ODD},
        {hl_row(extra, DISPLACEMENT), HLSING_FIELD_PSI, HL_ODD},
        {hl_row(particles, HL_ROW_JACOBIAN), HLSING_FIELD_JACOBIAN, HL_EVEN},
        {hl_row(particles, HL_ROW_SPACING), HL_VIEW_SPACING, HL_EVEN},
    };
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        double *values = hl_row(rows, sources[i].row);
        unfold(values, particles, sources[i].values, sources[i].parity,
               core.cell - (rows->count / 2 - 1));
        hl_fill_halo(rows, values, HL_EVEN);
    }
    find_offsets(loops, rows, hl_row(extra, SPARE), core.fraction);
}

hlsing_status hl_view_take(hlsing_context *context, hl_view *view, const hl_run *run,
                           const hl_start *start, const hl_view *model)
{
    const hl_loops *loops = hl_loops_of(context);
    const hl_particles *particles = &run->particles;
    hl_spot core = hl_find_focus(loops, run, model != NULL ? model->angle : (double)NAN);
    view->angle = hl_coordinate_at(loops, particles, HL_ROW_POSITION, core);
    if (model != NULL) {
        view->is_image = model->is_image;
        const double apart = remainder(view->angle - model->angle, 2 * HL_PI);
        view->position = model->position + hl_start_length(start, view->is_image ? -apart : apart);
    } else {
        const hl_image image = hl_start_first_image(
            start, view->angle, hl_coordinate_at(loops, particles, HL_ROW_LABEL, core));
        view->is_image = image.is_image;
        view->position = image.position;
    }
    if (view->is_image)
        core = (hl_spot){-2 - core.cell, 1 - core.fraction};

    const int count = hl_particles_in_period(particles);
    view->reflection = count - 3 - 2 * core.cell;
    hl_particles extra = {0};
    HL_TRY(hl_particles_resize(context, &view->rows, count, HL_VIEW_ROWS, false));
    HL_TRY(hl_particles_resize(context, &extra, count, EXTRA_ROWS, false));
    fill(loops, &view->rows, particles, &extra, core);
    hl_particles_clear(&extra);
    return HLSING_OK;
}

hl_spot hl_view_locate(const hl_loops *loops, const hl_view *view, double offset)
{
    const double *offsets = hl_row(&view->rows, HL_VIEW_OFFSET);
    offset -= 2 * HL_PI * floor((offset - offsets[0]) / (2 * HL_PI));
    hl_spot spot = {0, 0};
    for (int end = view->rows.count; end - spot.cell > 1;) {
        const int middle = (spot.cell + end) / 2;
        *(offsets[middle] <= offset ? &spot.cell : &end) = middle;
    }
    double correction =
        (offset - offsets[spot.cell]) / (offsets[spot.cell + 1] - offsets[spot.cell]);
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
        spot.fraction = fmin(fmax(spot.fraction + correction, 0), 1);
        if (!(fabs(correction) > SETTLED_CORRECTION))
            break;
        correction =
            (offset - hl_interpolate(loops, offsets, spot.cell, spot.fraction)) /
            hl_interpolate(loops, hl_row(&view->rows, HL_VIEW_SPACING), spot.cell, spot.fraction);
    }
    return spot;
}
