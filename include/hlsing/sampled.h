/**
 * @file
 * The Lagrangian time-Taylor series of a state that a solver holds as doubles on a grid.
 *
 * Point j of a grid is at z = j period / points. A particle's label is its position in the sampled
 * state, and t counts from that state. Errors are estimates of what rounding, noise in the samples
 * and the resolution do; they cannot see a smooth error that the samples came with. See base.h for
 * the rules on errors, ownership and threads.
 */
#ifndef HLSING_SAMPLED_H
#define HLSING_SAMPLED_H

#include <hlsing/series.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Most points in a sampled state. */
#define HLSING_MAX_SAMPLED_POINTS 16777216
/** Most particles that a sampled series follows. */
#define HLSING_MAX_SAMPLED_PARTICLES 65536
/** Highest order of a sampled series. */
#define HLSING_MAX_SAMPLED_ORDER 200

/** A workspace, planned once for a grid and an order, and the latest series computed in it. */
typedef struct hlsing_sampled hlsing_sampled;

/**
 * Plans a workspace. It takes about 4 particles^2 (order + 1) bytes.
 * @param[out] sampled the new handle
 * @param[in] points the size of the caller's grid: any number from 4 to HLSING_MAX_SAMPLED_POINTS
 * @param[in] period its length, positive
 * @param[in] order the highest power, from 1 to HLSING_MAX_SAMPLED_ORDER
 * @param[in] particles how many to follow, up to HLSING_MAX_SAMPLED_PARTICLES and rounded up to a
 *            multiple of 16; or 0 for as many as points, but at least 256 and at most 2048
 */
HLSING_API hlsing_status hlsing_sampled_create(hlsing_context *context, hlsing_sampled **sampled,
                                               int points, double period, int order, int particles);

/** @param[in,out] sampled optional */
HLSING_API void hlsing_sampled_destroy(hlsing_sampled *sampled);

/**
 * @param[in] sampled optional
 * @return the size of the grid that it was planned for; 0 for NULL
 */
HLSING_API int hlsing_sampled_count_points(const hlsing_sampled *sampled);

/**
 * Replaces the series by that of a new state. It allocates nothing, once the context's threads
 * have started. Reports progress. A state that the points or the particles do not resolve to three
 * digits gives HLSING_ERROR_ACCURACY.
 * @param[in,out] sampled the workspace
 * @param[in] u the transported scalar; point j is u[j * u_stride]
 * @param[in] u_stride positive
 * @param[in] w the vorticity; point j is w[j * w_stride]
 * @param[in] w_stride positive
 */
HLSING_API hlsing_status hlsing_sampled_compute(hlsing_context *context, hlsing_sampled *sampled,
                                                const double u[], int u_stride, const double w[],
                                                int w_stride);

/**
 * @param[in] sampled optional
 * @param[in] tolerance the relative error to allow, such as 1e-8
 * @return the highest power up to which the errors of w and of the Jacobian stay within this share
 *         of their coefficients' size; -1 if there is none, before the first series, and for NULL
 */
HLSING_API int hlsing_sampled_trusted_order(const hlsing_sampled *sampled, double tolerance);

/**
 * Gives one term of the series on the caller's grid, without allocating. A term too large for a
 * double gives HLSING_ERROR_LIMIT.
 * @param[in,out] values the coefficient of t^power times time^power; point j is values[j * stride]
 * @param[in] stride positive
 * @param[out] error optional; the estimated largest error of the values
 * @param[in,out] sampled the workspace; its series stays as it is
 * @param[in] field which field
 * @param[in] power from 0 to the order
 * @param[in] time where to take the term; 1 gives the plain coefficient
 */
HLSING_API hlsing_status hlsing_sampled_get_term(hlsing_context *context, double values[],
                                                 int stride, double *error, hlsing_sampled *sampled,
                                                 hlsing_field field, int power, double time);

/**
 * Extracts the Taylor coefficients of a field at one label, up to the order trusted to three
 * digits. The terms are balls whose radii are the estimated errors, and so not rigorous.
 * @param[out] sequence the new handle
 * @param[in] sampled the workspace
 * @param[in] field which field
 * @param[in] derivative how often to differentiate in the label, up to HLSING_MAX_DERIVATIVE
 * @param[in] label any position, on the grid or between its points
 */
HLSING_API hlsing_status hlsing_sampled_extract(hlsing_context *context, hlsing_sequence **sequence,
                                                const hlsing_sampled *sampled, hlsing_field field,
                                                int derivative, double label);

#ifdef __cplusplus
}
#endif

#endif
