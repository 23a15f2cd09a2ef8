#include "base/aberth.h"

#include <math.h>

#include "base/context.h"

/* The binary logarithm of the widest circle, which keeps squares within the range of doubles. */
static const double WIDEST = 200;

/* In radians. Starting points that shared a symmetry of the polynomial could never leave it, so the
 * first circle is turned off the axes, and the others by the golden angle for each zero. */
static const double FIRST_TURN = 0.7;
static const double NEXT_TURN = 2.4;

/* The square of a relative move that is down to rounding. */
static const double SETTLED = 1e-28;

static double norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

int hl_aberth_start(double complex zeros[], const double log_sizes[], int length)
{
    int count = 0;
    while (count < length && isinf(log_sizes[count]))
        zeros[count++] = 0;
    if (count == length)
        return 0;
    for (;;) {
        int corner = count;
        double slope = -HUGE_VAL;
        for (int i = count + 1; i < length; i++) {
            const double chord = (log_sizes[i] - log_sizes[count]) / (i - count);
            if (chord > slope) {
                slope = chord;
                corner = i;
            }
        }
        if (corner == count)
            return count;
        const double radius = exp2(fmax(fmin(-slope, WIDEST), -WIDEST));
        for (int i = count; i < corner; i++) {
            const double angle =
                2 * HL_PI * (i - count) / (corner - count) + FIRST_TURN + NEXT_TURN * count;
            zeros[i] = CMPLX(radius * cos(angle), radius * sin(angle));
        }
        count = corner;
    }
}

int hl_aberth_sweep(double complex zeros[], bool settled[], int count, hl_newton_step step,
                    const void *polynomial)
{
    int moving = 0;
    for (int i = 0; i < count; i++) {
        if (settled[i])
            continue;
        double complex repulsion = 0;
        for (int j = 0; j < count; j++) {
            const double complex apart = zeros[i] - zeros[j];
            repulsion += apart != 0 ? conj(apart) / norm(apart) : 0;
        }
        const double complex newton = step(polynomial, zeros[i]);
        const double complex move = newton / (1 - newton * repulsion);
        const bool is_finite = isfinite(norm(move));
        zeros[i] -= is_finite ? move : 0;
        settled[i] = !is_finite || norm(move) <= SETTLED * norm(zeros[i]);
        moving += !settled[i];
    }
    return moving;
}
