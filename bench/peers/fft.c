/* The library's FFT beside FFTW's measured plans: there and back, in microseconds. */
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

#include "fourier/fft.h"

enum {
    ROUNDS = 20,
    POINTS_A_ROUND = 1 << 19
};

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

static void compare(hl_fft *fft)
{
    const int length = fft->length;
    const int repeats = POINTS_A_ROUND / length;
    double *values = fftw_alloc_real(length);
    fftw_complex *modes = fftw_alloc_complex(length / 2 + 1);
    fftw_plan there = fftw_plan_dft_r2c_1d(length, values, modes, FFTW_MEASURE);
    fftw_plan back = fftw_plan_dft_c2r_1d(length, modes, values, FFTW_MEASURE);
    for (int j = 0; j < length; j++)
        values[j] = sin(j);
    const double scale = 1.0 / length;
    double ours = HUGE_VAL;
    double theirs = HUGE_VAL;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = microseconds();
        for (int i = 0; i < repeats; i++)
            hl_fft_synthesise(fft, values, hl_fft_analyse(fft, values), length / 2 + 1);
        const double middle = microseconds();
        for (int i = 0; i < repeats; i++) {
            fftw_execute(there);
            for (int k = 0; k <= length / 2; k++) {
                modes[k][0] *= scale;
                modes[k][1] *= scale;
            }
            fftw_execute(back);
        }
        theirs = fmin(theirs, (microseconds() - middle) / repeats);
        ours = fmin(ours, (middle - start) / repeats);
    }
    printf("%6d %9.2f %9.2f %6.2f\n", length, ours, theirs, ours / theirs);
    fftw_destroy_plan(there);
    fftw_destroy_plan(back);
    fftw_free(values);
    fftw_free(modes);
}

int main(void)
{
    static const int lengths[] = {256, 1000, 1009, 1024, 1536, 4096, 16384};
    hlsing_context *context = NULL;
    hlsing_status status = hlsing_context_create(&context);
    puts("points    hlsing      FFTW  ratio");
    for (size_t i = 0; status == HLSING_OK && i < sizeof lengths / sizeof *lengths; i++) {
        hl_fft fft = {0};
        status = hl_fft_plan(context, &fft, lengths[i]);
        if (status == HLSING_OK)
            compare(&fft);
        hl_fft_clear(&fft);
    }
    hlsing_context_destroy(context);
    return status != HLSING_OK;
}
