/* Fourier transforms of real doubles of any length, planned once. FLINT's transforms allocate as
 * they run, and FFTW's licence would bind the library's users. */
#ifndef HL_FOURIER_FFT_H
#define HL_FOURIER_FFT_H

#include "base/context.h"

/* As the modes c_0, c_1, ... of a real function: f(a) = c_0 + 2 Re sum of c_k exp(i k a). */
typedef struct {
    double real;
    double imaginary;
} hl_complex;

/* Starts as all bytes zero. */
typedef struct {
    int length;
    int padded;        /* a power of two: the length, or room for Bluestein's convolution */
    hl_complex *roots; /* exp(-2 pi i k / padded) */
    hl_complex *work;
    hl_complex *chirp; /* NULL if the length is a power of two */
    hl_complex *chirp_spectrum;
} hl_fft;

/* exp(2 pi i numerator / denominator), good to the last place. */
hl_complex hl_root_of_unity(int64_t numerator, int64_t denominator);

double hl_fft_bytes(int length);

/* The plan must be cleared after a failure too. */
hlsing_status hl_fft_plan(hlsing_context *context, hl_fft *fft, int length);
void hl_fft_clear(hl_fft *fft);

/* Gives the modes 0 to length / 2, valid until the plan is used again. */
const hl_complex *hl_fft_analyse(hl_fft *fft, const double *values);

/* Evaluates modes 0 to count - 1 on the grid, which may be too coarse to resolve them. */
void hl_fft_synthesise(hl_fft *fft, double *values, const hl_complex *modes, int count);

#endif
