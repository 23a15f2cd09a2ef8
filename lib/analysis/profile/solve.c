#include "analysis/profile/solve.h"

#include <math.h>

enum {
    SEARCH_DEGREE = 6,
    MOST_STEPS = 40 /* of Newton's method; from a guess it takes about 10 */
};

/* Newton's steps in a and b, over their leverage. */
static const double LONGEST_STEP = 0.5;   /* the exponentials are still nearly linear */
static const double CHORD_STEP = 1e-4;    /* the last Jacobian still gains four digits a step */
static const double ROUNDING_STEP = 1e-9; /* one that fails to halve is rounding noise */

/* Panels are halved down to this, at the search's degree. Thrice that degree then reaches rounding.
 */
static const double ROUGHEST = 5e-4;

/* Any from 3 to 6 leads to the same profiles. */
static const double GUESSED_C = 4;

/* In 1 / (c - 2), where the symmetric profiles are evenly spaced, about five such steps apart. */
static const double FAMILY_STEP = 0.25;

double hl_shape_leverage(double s)
{
    return 1 + fabs(s);
}

double hl_shape_distance(const hl_shape *shape, const hl_shape *coarser)
{
    double largest = 0;
    for (int node = 0; node < hl_mesh_count_nodes(&shape->mesh); node++) {
        const double s = hl_mesh_place(&shape->mesh, node);
        const double a = shape->a[node] - hl_mesh_interpolate(&coarser->mesh, coarser->a, s);
        const double b = shape->b[node] - hl_mesh_interpolate(&coarser->mesh, coarser->b, s);
        largest = fmax(largest, fmax(fabs(a), fabs(b)) / hl_shape_leverage(s));
    }
    return largest;
}

/* Gives the length of the undamped step, which is NaN if it failed. */
static double take_step(hl_shape *shape, hl_system *system, hl_unknown unknown)
{
    const int n = system->nodes;
    double *step = system->residuals;
    hl_system_solve(system, step);
    double length = fabs(step[2 * n]);
    for (int i = 0; i < 2 * n; i++) {
        const double part = fabs(step[i]) / hl_shape_leverage(hl_mesh_place(&shape->mesh, i % n));
        if (isnan(part) || part > length)
            length = part;
    }
    const double share = fmin(1, LONGEST_STEP / length);
    for (int i = 0; i < n; i++) {
        shape->a[i] -= share * step[i];
        shape->b[i] -= share * step[n + i];
    }
    *(unknown == HL_UNKNOWN_M ? &shape->m : &shape->c) -= share * step[2 * n];
    return length;
}

static hlsing_status iterate(hlsing_context *context, hl_shape *shape, hl_system *system,
                             hl_unknown unknown)
{
    double last = HUGE_VAL;
    for (int count = 0; count < MOST_STEPS; count++) {
        hl_system_evaluate(system);
        if (last > CHORD_STEP)
            HL_TRY(hl_system_factor(context, system, unknown, 0));
        const double length = take_step(shape, system, unknown);
        if (length < ROUNDING_STEP && length >= last / 2)
            return HLSING_OK;
        last = length;
    }
    return HL_FAIL(context, HLSING_ERROR_ACCURACY, "Newton's method found no profile");
}

static hlsing_status solve(hlsing_context *context, hl_shape *shape, hl_unknown unknown)
{
    hl_system system;
    HL_TRY(hl_system_init(context, &system, shape));
    const hlsing_status status = iterate(context, shape, &system, unknown);
    hl_system_clear(&system);
    return status;
}

static hlsing_status solve_and_adapt(hlsing_context *context, hl_shape *shape, hl_unknown unknown)
{
    for (;;) {
        HL_TRY(solve(context, shape, unknown));
        hl_mesh finer = shape->mesh;
        for (int panel = shape->mesh.panel_count - 1; panel >= 0; panel--)
            if (finer.panel_count < HL_MESH_MAX_PANELS &&
                fmax(hl_mesh_roughness(&shape->mesh, shape->a, panel),
                     hl_mesh_roughness(&shape->mesh, shape->b, panel)) > ROUGHEST)
                hl_mesh_split(&finer, panel);
        if (finer.panel_count == shape->mesh.panel_count)
            return HLSING_OK;
        hl_shape_remesh(shape, &finer);
    }
}

/* A bump at x = 1 with the tails of any profile: W ~ |x|^(-1/c) and U ~ |x|^(1 - 2/c). The generic
 * one leans to the right, as only that makes the flow at the origin converge. */
static void guess(hl_shape *shape, bool is_symmetric)
{
    hl_mesh_init(&shape->mesh, is_symmetric, SEARCH_DEGREE);
    shape->c = GUESSED_C;
    shape->m = is_symmetric ? 2 : 1;
    for (int node = 0; node < hl_mesh_count_nodes(&shape->mesh); node++) {
        const double s = hl_mesh_place(&shape->mesh, node);
        const double x = sinh(s);
        const double size = is_symmetric ? log(hypot(1, x * x)) / 2 : log(hypot(1, 2 * (x - 1)));
        const double lean = is_symmetric ? 0 : tanh(s);
        shape->a[node] = 2 * lean - (shape->m - 1 + 2 / shape->c) * size;
        shape->b[node] = lean - (shape->m - 1 + 1 / shape->c) * size;
    }
}

/* There is a symmetric profile for every c, with U ~ |x|^m at the origin. As c falls, m swings
 * about 2, and each crossing is a smooth one. */
static hlsing_status follow_family(hlsing_context *context, hl_shape *shape, int crossings)
{
    while (crossings > 0) {
        const double excess = shape->m - 2;
        shape->c = 2 + 1 / (1 / (shape->c - 2) + FAMILY_STEP);
        HL_TRY(solve_and_adapt(context, shape, HL_UNKNOWN_M));
        crossings -= excess * (shape->m - 2) < 0;
    }
    shape->m = 2;
    return solve_and_adapt(context, shape, HL_UNKNOWN_C);
}

hlsing_status hl_shape_find(hlsing_context *context, hl_shape *shape, bool is_symmetric, int index)
{
    guess(shape, is_symmetric);
    HL_TRY(solve_and_adapt(context, shape, HL_UNKNOWN_C));
    return index > 0 ? follow_family(context, shape, index) : HLSING_OK;
}

hlsing_status hl_shape_refine(hlsing_context *context, hl_shape *shape, int degree)
{
    hl_mesh mesh = shape->mesh;
    hl_mesh_set_degree(&mesh, degree);
    hl_shape_remesh(shape, &mesh);
    return solve(context, shape, HL_UNKNOWN_C);
}
