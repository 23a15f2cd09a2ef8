/* What the tests of the approximants share. */
#ifndef TESTS_APPROXIMANT_SEQUENCES_H
#define TESTS_APPROXIMANT_SEQUENCES_H

#include "support/support.h"

#include "../../../bench/calibration/family.h"
#include "analysis/estimate.h"

/* Sets a term, which starts as 0. */
typedef void (*term_rule)(fmpq_t term, int n);

void catalan(fmpq_t term, int n);
void factorial(fmpq_t term, int n);
void exponential(fmpq_t term, int n);
void tree(fmpq_t term, int n); /* of the tree function, which obeys no linear equation */

hlsing_sequence *sequence_of(term_rule rule, int length);

/* Destroys the sequence. */
hlsing_estimate analyse(hlsing_sequence *sequence, hlsing_method method);

/* The bars must hold the truth, and the radius must have this relative width at most. A true
 * exponent of NaN must not be given. */
void check_singularity(const hlsing_estimate *found, const double truth[TRUTH_COUNT], double width);

#endif
