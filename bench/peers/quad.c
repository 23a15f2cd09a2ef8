/* The pseudospectral recursion for u0 = sin(z)^2 in quadruple precision, on FFTW. Prints dW/dz at 0
 * for every order. Modes that must vanish are set to zero, which keeps the digits longest.
 * Usage: bench_quad ORDER */
#include <stdio.h>
#include <stdlib.h>

__extension__ typedef __float128 quad;
typedef struct fftwq_plan_s *plan;

/* fftw3.h declares these only for GCC. */
plan fftwq_plan_dft_r2c_1d(int points, quad *values, quad (*modes)[2], unsigned flags);
plan fftwq_plan_dft_c2r_1d(int points, quad (*modes)[2], quad *values, unsigned flags);
void fftwq_execute(plan transform);

enum {
    MAX_ORDER = 250,
    MAX_POINTS = 512,
    FFTW_ESTIMATE = 1 << 6
};

/* In the angle 2z, for which the equations hold for 2u. */
static int points;
static quad grid[MAX_POINTS];
static quad modes[MAX_POINTS / 2 + 1][2];
static quad velocity[MAX_POINTS][MAX_ORDER + 1];
static quad u_gradient[MAX_POINTS][MAX_ORDER + 1];
static quad w_gradient[MAX_POINTS][MAX_ORDER + 1];
static plan forward;
static plan backward;

/* Leaves the Fourier coefficients of the sum of v[l] gradient[n - 1 - l] in `modes`. */
static void advect(quad gradient[][MAX_ORDER + 1], int n)
{
    for (int j = 0; j < points; j++) {
        quad sum = 0;
        for (int l = 0; l < n; l++)
            sum += velocity[j][l] * gradient[j][n - 1 - l];
        grid[j] = sum / points;
    }
    fftwq_execute(forward);
}

/* From the real (0) or imaginary (1) parts of the modes, each times k^power. */
static void synthesise(quad field[][MAX_ORDER + 1], int n, const quad parts[], int part, int power)
{
    for (int k = 0; k <= points / 2; k++) {
        modes[k][0] = modes[k][1] = 0;
        if (k > 0 && k <= n + 1 && (k + n) % 2 == 1)
            modes[k][part] = power > 0 ? parts[k] * k : parts[k] / k;
    }
    fftwq_execute(backward);
    for (int j = 0; j < points; j++)
        field[j][n] = grid[j];
}

int main(int argc, char **argv)
{
    const long order = argc == 2 ? strtol(argv[1], NULL, 10) : -1;
    if (order < 0 || order > MAX_ORDER)
        return EXIT_FAILURE;
    for (points = 8; points <= 2 * order + 2;)
        points *= 2;
    forward = fftwq_plan_dft_r2c_1d(points, grid, modes, FFTW_ESTIMATE);
    backward = fftwq_plan_dft_c2r_1d(points, modes, grid, FFTW_ESTIMATE);
    quad u[MAX_ORDER + 2] = {0, (quad)-0.5};
    quad minus_w[MAX_ORDER + 2] = {0};
    for (int n = 0; n <= order; n++) {
        advect(u_gradient, n);
        for (int k = 1; n > 0 && k <= n + 1; k++)
            u[k] = -modes[k][0] / (2 * n);
        synthesise(u_gradient, n, u, 1, 1);
        advect(w_gradient, n);
        for (int k = 1; k <= n + 1; k++)
            minus_w[k] = (modes[k][1] - k * u[k]) / (2 * n + 1);
        synthesise(w_gradient, n, minus_w, 0, 1);
        synthesise(velocity, n, minus_w, 1, -1);
        printf("%.17g\n", (double)(2 * w_gradient[0][n]));
    }
    return EXIT_SUCCESS;
}
