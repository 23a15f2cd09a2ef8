#include "fourier/fft.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static hl_complex product(hl_complex left, hl_complex right)
{
    return (hl_complex){left.real * right.real - left.imaginary * right.imaginary,
                        left.real * right.imaginary + left.imaginary * right.real};
}

static hl_complex conjugate(hl_complex number)
{
    return (hl_complex){number.real, -number.imaginary};
}

hl_complex hl_root_of_unity(int64_t numerator, int64_t denominator)
{
    const long double turn = 6.283185307179586476925286766559005768L;
    const long double angle = turn * (long double)(numerator % denominator) / denominator;
    return (hl_complex){(double)cosl(angle), (double)sinl(angle)};
}

static int padded_length(int length)
{
    if ((length & (length - 1)) == 0)
        return length;
    int padded = 1;
    while (padded < 2 * length - 1)
        padded *= 2;
    return padded;
}

static void reverse_bits(hl_complex *data, int length)
{
    for (int i = 1, reversed = 0; i < length; i++) {
        int bit = length / 2;
        for (; (reversed & bit) != 0; bit /= 2)
            reversed ^= bit;
        reversed |= bit;
        if (i < reversed) {
            const hl_complex kept = data[i];
            data[i] = data[reversed];
            data[reversed] = kept;
        }
    }
}

static void transform_padded(const hl_fft *fft, hl_complex *data)
{
    reverse_bits(data, fft->padded);
    for (int half = 1; half < fft->padded; half *= 2) {
        const int step = fft->padded / (2 * half);
        for (hl_complex *low = data; low < data + fft->padded; low += 2 * half)
            for (int k = 0; k < half; k++) {
                const hl_complex even = low[k];
                const hl_complex odd = product(low[half + k], fft->roots[k * step]);
                low[k] = (hl_complex){even.real + odd.real, even.imaginary + odd.imaginary};
                low[half + k] = (hl_complex){even.real - odd.real, even.imaginary - odd.imaginary};
            }
    }
}

/* Replaces work[k] by the sum of work[j] exp(-2 pi i j k / length). */
static void transform(hl_fft *fft)
{
    hl_complex *work = fft->work;
    if (fft->chirp == NULL) {
        transform_padded(fft, work);
        return;
    }
    for (int j = 0; j < fft->padded; j++)
        work[j] = j < fft->length ? product(work[j], fft->chirp[j]) : (hl_complex){0, 0};
    transform_padded(fft, work);
    for (int k = 0; k < fft->padded; k++)
        work[k] = conjugate(product(work[k], fft->chirp_spectrum[k]));
    transform_padded(fft, work);
    for (int k = 0; k < fft->length; k++)
        work[k] = product(conjugate(work[k]), fft->chirp[k]);
}

static hlsing_status plan_chirp(hlsing_context *context, hl_fft *fft)
{
    fft->chirp = hl_allocate(context, fft->length, sizeof *fft->chirp);
    fft->chirp_spectrum = hl_allocate(context, fft->padded, sizeof *fft->chirp_spectrum);
    if (fft->chirp == NULL || fft->chirp_spectrum == NULL)
        return HLSING_ERROR_MEMORY;
    for (int j = 0; j < fft->length; j++) {
        const hl_complex root = hl_root_of_unity((int64_t)j * j, 2 * fft->length);
        fft->chirp[j] = conjugate(root);
        fft->chirp_spectrum[j] = fft->chirp_spectrum[(fft->padded - j) % fft->padded] =
            (hl_complex){root.real / fft->padded, root.imaginary / fft->padded};
    }
    transform_padded(fft, fft->chirp_spectrum);
    return HLSING_OK;
}

double hl_fft_bytes(int length)
{
    const int padded = padded_length(length);
    const double chirps = padded == length ? 0 : length + padded;
    return (1.5 * padded + chirps) * sizeof(hl_complex);
}

hlsing_status hl_fft_plan(hlsing_context *context, hl_fft *fft, int length)
{
    fft->length = length;
    fft->padded = padded_length(length);
    fft->roots = hl_allocate(context, fft->padded / 2, sizeof *fft->roots);
    fft->work = hl_allocate(context, fft->padded, sizeof *fft->work);
    if (fft->roots == NULL || fft->work == NULL)
        return HLSING_ERROR_MEMORY;
    for (int k = 0; k < fft->padded / 2; k++)
        fft->roots[k] = hl_root_of_unity(-k, fft->padded);
    return fft->padded == length ? HLSING_OK : plan_chirp(context, fft);
}

void hl_fft_clear(hl_fft *fft)
{
    free(fft->roots);
    free(fft->work);
    free(fft->chirp);
    free(fft->chirp_spectrum);
}

const hl_complex *hl_fft_analyse(hl_fft *fft, const double *values)
{
    for (int j = 0; j < fft->length; j++)
        fft->work[j] = (hl_complex){values[j], 0};
    transform(fft);
    for (int k = 0; k <= fft->length / 2; k++) {
        /* The grid cannot tell the modes length / 2 and -length / 2 apart, so they share. */
        const int divisor = 2 * k == fft->length ? 2 * fft->length : fft->length;
        fft->work[k].real /= divisor;
        fft->work[k].imaginary /= divisor;
    }
    return fft->work;
}

void hl_fft_synthesise(hl_fft *fft, double *values, const hl_complex *modes, int count)
{
    memset(fft->work, 0, fft->length * sizeof *fft->work);
    for (int k = 1; k < count; k++) {
        fft->work[k % fft->length].real += modes[k].real;
        fft->work[k % fft->length].imaginary -= modes[k].imaginary;
    }
    transform(fft);
    for (int j = 0; j < fft->length; j++)
        values[j] = modes[0].real + 2 * fft->work[j].real;
}
