/**
 * @file
 * Opt-in exchange of values with FLINT and Arb.
 *
 * A program that includes this must be built against the same FLINT release as the library, and
 * link it too. The caller initialises and clears its own FLINT values. See base.h for the rules on
 * errors, ownership and threads.
 */
#ifndef HLSING_FLINT_H
#define HLSING_FLINT_H

/* FLINT declares some of its functions only if these come first. */
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif

#include <hlsing/fourier.h>
#include <hlsing/sequence.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Sets one coefficient to a rational. A denominator that is not positive gives an error.
 * @param[in,out] fourier the series to change
 * @param[in] basis,mode which coefficient
 * @param[in] value its value
 */
HLSING_API hlsing_status hlsing_fourier_set_fmpq(hlsing_context *context, hlsing_fourier *fourier,
                                                 hlsing_basis basis, int mode, const fmpq_t value);

/**
 * Sets one coefficient to a ball.
 * @param[in,out] fourier the series to change
 * @param[in] basis,mode which coefficient
 * @param[in] value finite, with a decimal exponent within HLSING_MAX_EXPONENT
 */
HLSING_API hlsing_status hlsing_fourier_set_arb(hlsing_context *context, hlsing_fourier *fourier,
                                                hlsing_basis basis, int mode, const arb_t value);

/**
 * Reads one exact coefficient. A ball gives HLSING_ERROR_ACCURACY.
 * @param[in,out] value overwritten with the coefficient
 * @param[in] fourier the series
 * @param[in] basis,mode which coefficient
 */
HLSING_API hlsing_status hlsing_fourier_get_fmpq(hlsing_context *context, fmpq_t value,
                                                 const hlsing_fourier *fourier, hlsing_basis basis,
                                                 int mode);

/**
 * Reads one coefficient as a ball.
 * @param[in,out] value overwritten with a ball that holds the coefficient
 * @param[in] fourier the series
 * @param[in] basis,mode which coefficient
 * @param[in] digits the decimal digits to which an exact coefficient is rounded, from 1
 */
HLSING_API hlsing_status hlsing_fourier_get_arb(hlsing_context *context, arb_t value,
                                                const hlsing_fourier *fourier, hlsing_basis basis,
                                                int mode, int digits);

/**
 * Appends a rational. A denominator that is not positive gives an error.
 * @param[in,out] sequence the sequence to lengthen
 * @param[in] value the term
 */
HLSING_API hlsing_status hlsing_sequence_append_fmpq(hlsing_context *context,
                                                     hlsing_sequence *sequence, const fmpq_t value);

/**
 * Appends a ball.
 * @param[in,out] sequence the sequence to lengthen
 * @param[in] value finite, with a decimal exponent within HLSING_MAX_EXPONENT
 */
HLSING_API hlsing_status hlsing_sequence_append_arb(hlsing_context *context,
                                                    hlsing_sequence *sequence, const arb_t value);

/**
 * Reads one exact term. A ball gives HLSING_ERROR_ACCURACY.
 * @param[in,out] value overwritten with the term
 * @param[in] sequence the sequence
 * @param[in] power which term, from 0
 */
HLSING_API hlsing_status hlsing_sequence_get_fmpq(hlsing_context *context, fmpq_t value,
                                                  const hlsing_sequence *sequence, int power);

/**
 * Reads one term as a ball.
 * @param[in,out] value overwritten with a ball that holds the term
 * @param[in] sequence the sequence
 * @param[in] power which term, from 0
 * @param[in] digits the decimal digits to which an exact term is rounded, from 1
 */
HLSING_API hlsing_status hlsing_sequence_get_arb(hlsing_context *context, arb_t value,
                                                 const hlsing_sequence *sequence, int power,
                                                 int digits);

#ifdef __cplusplus
}
#endif

#endif
