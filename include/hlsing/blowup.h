/**
 * @file
 * From initial data to the time, place and exponents of the first blow-up.
 *
 * See base.h for the rules on errors, ownership and threads.
 */
#ifndef HLSING_BLOWUP_H
#define HLSING_BLOWUP_H

#include <hlsing/estimator.h>
#include <hlsing/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Highest mode of u0 for the series of a blow-up, once the modes' common factor is taken out. */
#define HLSING_MAX_BLOWUP_MODE 128

/**
 * Finds the first blow-up at a real, positive time, by time stepping and to
 * HLSING_DEFAULT_FLOW_DIGITS. If an order is given and the blow-up is of the symmetric kind, it is
 * read from the series of its particle instead. Reports progress.
 *
 * With HLSING_VERDICT_BLOWUP the estimate has the kind, time, places, location, label and the four
 * exponents of a blow-up, in the problem's units and in t. Of places that symmetry makes alike, the
 * location is that with the least label from 0. Its singularities are those of the time integral of
 * 1 / jacobian on that particle, in complex t, nearer ones included. A constant u0 gives
 * HLSING_VERDICT_NO_BLOWUP. If the order is too low or no blow-up is resolved, the status is
 * HLSING_OK and the verdict is inconclusive. A quantity that could not be settled has an infinite
 * error, and the remark says why.
 * @param[out] estimate the new handle
 * @param[in] problem the data
 * @param[in] order the highest power of the problem's variable; or 0 for a low one, which serves
 *            only to list the nearest singularities
 */
HLSING_API hlsing_status hlsing_blowup_find(hlsing_context *context, hlsing_estimate **estimate,
                                            const hlsing_problem *problem, int order);

/**
 * As hlsing_blowup_find(), by a method of your choice. The methods for series are conclusive only
 * at a mirror-symmetric minimum of u0, and ratios see a blow-up only if it is the nearest
 * singularity. With an order of 0 they raise it until the time has six digits, or those of the
 * estimator, within some seconds of work. Time stepping ignores the order and lists no
 * singularities.
 * @param[out] estimate the new handle
 * @param[in] estimator optional; NULL means HLSING_METHOD_AUTO. A window needs an order above 0.
 * @param[in] problem the data
 * @param[in] order as for hlsing_blowup_find()
 */
HLSING_API hlsing_status hlsing_estimator_find_blowup(hlsing_context *context,
                                                      hlsing_estimate **estimate,
                                                      const hlsing_estimator *estimator,
                                                      const hlsing_problem *problem, int order);

#ifdef __cplusplus
}
#endif

#endif
