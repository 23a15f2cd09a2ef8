/* The recursion in tau as a researcher would write it, on one thread: one product of full Laurent
 * polynomials for each pair of orders. They are in x = exp(i unit z), where the unit is the common
 * factor of the modes, and a real or imaginary part that is zero costs nothing. The including file
 * defines the arithmetic:
 *
 *   poly, poly_init, poly_clear, poly_mul, poly_set_coefficient, poly_sum
 *   poly_add, poly_sub, poly_divide                  in place
 *   poly_times_mode(out, in, centre, sign)           multiplies x^k by sign k
 *   poly_over_minus_mode(out, in, centre)            divides x^k by -|k|
 */
#include <stdlib.h>

#include "fourier/fourier.h"

/* x^-degree (real + i imaginary) */
typedef struct {
    poly real;
    poly imaginary;
    slong degree;
} field;

static void field_init(field *f, slong degree)
{
    poly_init(f->real);
    poly_init(f->imaginary);
    f->degree = degree;
}

static void field_clear(field *f)
{
    poly_clear(f->real);
    poly_clear(f->imaginary);
}

static void differentiate(field *result, const field *f)
{
    field_init(result, f->degree);
    poly_times_mode(result->imaginary, f->real, f->degree, 1);
    poly_times_mode(result->real, f->imaginary, f->degree, -1);
}

static void find_velocity(field *result, const field *w)
{
    field_init(result, w->degree);
    poly_over_minus_mode(result->real, w->real, w->degree);
    poly_over_minus_mode(result->imaginary, w->imaginary, w->degree);
}

/* result = (result - sum of v[l] gradient[n - l]) / divisor */
static void advect(field *result, const field v[], const field gradient[], int n, slong divisor)
{
    poly product;
    poly_init(product);
    for (int l = 0; l <= n; l++) {
        poly_mul(product, v[l].real, gradient[n - l].real);
        poly_sub(result->real, product);
        poly_mul(product, v[l].imaginary, gradient[n - l].imaginary);
        poly_add(result->real, product);
        poly_mul(product, v[l].real, gradient[n - l].imaginary);
        poly_sub(result->imaginary, product);
        poly_mul(product, v[l].imaginary, gradient[n - l].real);
        poly_sub(result->imaginary, product);
    }
    poly_divide(result->real, divisor);
    poly_divide(result->imaginary, divisor);
    poly_clear(product);
}

/* Gives the unit. In the angle unit z, the equations hold for unit u. */
static int read_data(field *u, const hlsing_fourier *data)
{
    const int unit = FLINT_MAX(hl_fourier_common_mode(data, 0), 1);
    field_init(u, FLINT_MAX(hlsing_fourier_degree(data), 0) / unit);
    fmpq_t value;
    fmpq_init(value);
    for (int k = 1; k <= u->degree; k++) {
        for (int basis = HLSING_COS; basis <= HLSING_SIN; basis++) {
            fmpq_mul_si(value, hl_fourier_find(data, (hlsing_basis)basis, k * unit)->rational,
                        unit);
            fmpq_div_2exp(value, value, 1);
            poly_set_coefficient(basis == HLSING_COS ? u->real : u->imaginary, u->degree - k,
                                 value);
            fmpq_mul_si(value, value, basis == HLSING_COS ? 1 : -1);
            poly_set_coefficient(basis == HLSING_COS ? u->real : u->imaginary, u->degree + k,
                                 value);
        }
    }
    fmpq_clear(value);
    return unit;
}

/* Prints dW/dz at z = 0 of the last order, by which the driver checks the run. */
static int solve(const char *expression, int order)
{
    hlsing_context *context = NULL;
    hlsing_fourier data = {0};
    if (order < 0 || hlsing_context_create(&context) != HLSING_OK ||
        hlsing_fourier_parse(context, &data, expression) != HLSING_OK)
        return EXIT_FAILURE;
    field u;
    const int unit = read_data(&u, &data);
    hl_fourier_clear(&data);
    hlsing_context_destroy(context);
    field *v = flint_malloc(3 * ((size_t)order + 1) * sizeof *v);
    field *u_gradient = v + order + 1;
    field *w_gradient = u_gradient + order + 1;
    const slong degree = u.degree;
    for (int n = 0; n <= order; n++) {
        if (n > 0) {
            field_init(&u, degree * (n + 1));
            advect(&u, v, u_gradient, n - 1, 2 * n);
        }
        field w;
        differentiate(u_gradient + n, &u);
        differentiate(&w, &u);
        advect(&w, v, w_gradient, n - 1, 2 * n + 1);
        differentiate(w_gradient + n, &w);
        find_velocity(v + n, &w);
        field_clear(&u);
        field_clear(&w);
    }
    printf("%.17g\n", unit * poly_sum(w_gradient[order].real));
    for (int i = 0; i < 3 * (order + 1); i++)
        field_clear(v + i);
    flint_free(v);
    return EXIT_SUCCESS;
}
