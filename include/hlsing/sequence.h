/**
 * @file
 * The coefficients c_0, c_1, ... of a power series in one variable: what the estimators read.
 *
 * Each term is an exact rational or a ball, of any size. Estimators use only the digits that the
 * balls hold. See base.h for the rules on errors, ownership and threads.
 */
#ifndef HLSING_SEQUENCE_H
#define HLSING_SEQUENCE_H

#include <hlsing/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A finite list of power-series coefficients, from power 0. */
typedef struct hlsing_sequence hlsing_sequence;

/**
 * Makes an empty sequence.
 * @param[out] sequence the new handle
 */
HLSING_API hlsing_status hlsing_sequence_create(hlsing_context *context,
                                                hlsing_sequence **sequence);

/** @param[in,out] sequence optional */
HLSING_API void hlsing_sequence_destroy(hlsing_sequence *sequence);

/**
 * Appends terms given as doubles.
 * @param[in,out] sequence the sequence to lengthen, up to HLSING_MAX_TERMS
 * @param[in] count the length of the arrays
 * @param[in] values the terms
 * @param[in] radii optional; the uncertainty of each, 0 if exact. Without it each value is taken
 *            as rounded, and so good to one unit in its last place.
 */
HLSING_API hlsing_status hlsing_sequence_append_doubles(hlsing_context *context,
                                                        hlsing_sequence *sequence, int count,
                                                        const double values[],
                                                        const double radii[]);

/**
 * Appends one term given as text, of any length. Malformed text gives HLSING_ERROR_SYNTAX.
 * @param[in,out] sequence the sequence to lengthen
 * @param[in] text an exact "12", "-3/4" or "1.5e-400", or a ball "[0.333 +/- 5e-4]"
 */
HLSING_API hlsing_status hlsing_sequence_append_text(hlsing_context *context,
                                                     hlsing_sequence *sequence, const char *text);

/**
 * @param[in] sequence optional
 * @return the number of terms; 0 for NULL
 */
HLSING_API int hlsing_sequence_length(const hlsing_sequence *sequence);

/**
 * Reads one term as a double. One too large for that gives HLSING_ERROR_LIMIT.
 * @param[out] value the nearest double
 * @param[out] radius optional; rigorous, and covers the rounding to a double
 * @param[in] sequence the sequence
 * @param[in] power which term, from 0
 */
HLSING_API hlsing_status hlsing_sequence_get_double(hlsing_context *context, double *value,
                                                    double *radius, const hlsing_sequence *sequence,
                                                    int power);

/**
 * Writes one term in full, in the form that hlsing_sequence_append_text() reads.
 * @param[out] buffer the text
 * @param[in] size the room in buffer
 * @param[out] length optional; the full length
 * @param[in] sequence the sequence
 * @param[in] power which term, from 0
 */
HLSING_API hlsing_status hlsing_sequence_get_text(hlsing_context *context, char buffer[],
                                                  int64_t size, int64_t *length,
                                                  const hlsing_sequence *sequence, int power);

#ifdef __cplusplus
}
#endif

#endif
