#include "flow/sampled/modes.h"

#include <math.h>

double hl_modes_bound(const hl_complex *modes, int first, int count, int derivative)
{
    double bound = 0;
    for (int k = first; k < count; k++)
        bound += 2 * pow(k, derivative) * hypot(modes[k].real, modes[k].imaginary);
    return bound;
}

double hl_modes_evaluate(const hl_complex *modes, int count, int derivative, double angle)
{
    const hl_complex turn = hl_root_of_unity(derivative, 4);
    double sum = 0;
    for (int k = count - 1; k > 0; k--) {
        const double real = modes[k].real * turn.real - modes[k].imaginary * turn.imaginary;
        const double imaginary = modes[k].real * turn.imaginary + modes[k].imaginary * turn.real;
        sum += pow(k, derivative) * (real * cos(k * angle) - imaginary * sin(k * angle));
    }
    return 2 * sum + (derivative == 0 ? modes[0].real : 0);
}

void hl_modes_differentiate(hl_complex *result, const hl_complex *modes, int count, double factor)
{
    for (int k = 0; k < count; k++)
        result[k] = (hl_complex){-k * factor * modes[k].imaginary, k * factor * modes[k].real};
}

void hl_modes_integrate(hl_complex *result, const hl_complex *modes, int count, double factor)
{
    for (int k = 1; k < count; k++)
        result[k] = (hl_complex){factor * modes[k].imaginary / k, -factor * modes[k].real / k};
}
