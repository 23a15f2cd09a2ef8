/**
 * @file
 * An initial-value problem of the Hou-Luo model, and how its series are to be computed.
 *
 *     u_t + v u_z = 0,    w_t + v w_z = u_z,    v_z = H[w],    mean of v = 0
 *
 * With period L, mode k of any Fourier series stands for cos or sin of 2 pi k z / L. Positions,
 * times and fields are always in the problem's own units. See base.h for the rules on errors,
 * ownership and threads.
 */
#ifndef HLSING_PROBLEM_H
#define HLSING_PROBLEM_H

#include <hlsing/fourier.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Initial data, a period, a time variable and an accuracy. */
typedef struct hlsing_problem hlsing_problem;

/** The variable whose powers a series counts. */
typedef enum hlsing_variable {
    HLSING_VARIABLE_AUTO = 0, /**< tau if w0 = 0, and t otherwise */
    HLSING_VARIABLE_T = 1,    /**< the time t */
    HLSING_VARIABLE_TAU = 2   /**< tau = t^2; the fields v and w then stand for v/t and w/t */
} hlsing_variable;

/**
 * Makes a problem with period 2 pi, HLSING_VARIABLE_AUTO and exact arithmetic.
 * @param[out] problem the new handle
 * @param[in] u0 the initial u, exact
 * @param[in] w0 optional; the initial vorticity, exact; NULL means 0
 */
HLSING_API hlsing_status hlsing_problem_create(hlsing_context *context, hlsing_problem **problem,
                                               const hlsing_fourier *u0, const hlsing_fourier *w0);

/**
 * As hlsing_problem_create(), from expressions. They are written as for hlsing_fourier_parse(),
 * without balls, but may be any analytic function of period 2 pi, such as "exp(cos z)". Series in
 * time need finitely many modes, and hlsing_problem_set_digits() if a coefficient is irrational;
 * they give HLSING_ERROR_DOMAIN otherwise.
 * @param[out] problem the new handle
 * @param[in] u0 the initial u
 * @param[in] w0 optional; the initial vorticity; NULL means 0
 */
HLSING_API hlsing_status hlsing_problem_parse(hlsing_context *context, hlsing_problem **problem,
                                              const char *u0, const char *w0);

/** @param[in,out] problem optional */
HLSING_API void hlsing_problem_destroy(hlsing_problem *problem);

/**
 * Stretches the data to another period. The coefficients are rational only if the period is a
 * rational multiple of pi; any other period needs hlsing_problem_set_digits() for its series.
 * @param[in,out] problem the problem to change
 * @param[in] period positive. Within rounding of p/q or of pi p/q, with q up to 1000, it is taken
 *            as that number.
 */
HLSING_API hlsing_status hlsing_problem_set_period(hlsing_context *context, hlsing_problem *problem,
                                                   double period);

/**
 * As hlsing_problem_set_period(), from exact text.
 * @param[in,out] problem the problem to change
 * @param[in] period such as "1/6", "0.25", "2pi" or "pi/3"
 */
HLSING_API hlsing_status hlsing_problem_parse_period(hlsing_context *context,
                                                     hlsing_problem *problem, const char *period);

/**
 * Chooses the time variable. Tau with w0 other than 0 gives HLSING_ERROR_DOMAIN.
 * @param[in,out] problem the problem to change
 * @param[in] variable what orders count from now on
 */
HLSING_API hlsing_status hlsing_problem_set_variable(hlsing_context *context,
                                                     hlsing_problem *problem,
                                                     hlsing_variable variable);

/**
 * Chooses the arithmetic of series and trajectories. The library finds the working precision.
 * @param[in,out] problem the problem to change
 * @param[in] digits HLSING_EXACT, or D up to HLSING_MAX_DIGITS for rigorous balls whose radii are
 *            at most 10^-D times the largest coefficient of their field and order. An order that
 *            irrational data make vanish is left a ball about zero.
 */
HLSING_API hlsing_status hlsing_problem_set_digits(hlsing_context *context, hlsing_problem *problem,
                                                   int digits);

/**
 * @param[in] problem optional
 * @return HLSING_VARIABLE_T or HLSING_VARIABLE_TAU; HLSING_VARIABLE_AUTO only for NULL
 */
HLSING_API hlsing_variable hlsing_problem_variable(const hlsing_problem *problem);

/**
 * @param[in] problem optional
 * @return the period; NaN for NULL
 */
HLSING_API double hlsing_problem_period(const hlsing_problem *problem);

#ifdef __cplusplus
}
#endif

#endif
