#include "base/aberth.h"

#include <math.h>

#include "base/context.h"

static double norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

int hl_aberth_start(double complex zeros[], const double log_sizes[], int length)
{
    const double widest = 200; /* keeps squares within the range of doubles */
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
        const double radius = exp2(fmax(fmin(-slope, widest), -widest));
        for (int i = count; i < corner; i++) {
            const double angle = 2 * HL_PI * (i - count) / (corner - count) + 0.7 + 2.4 * count;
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
        settled[i] = !is_finite || norm(move) <= 1e-28 * norm(zeros[i]);
        moving += !settled[i];
    }
    return moving;
}
