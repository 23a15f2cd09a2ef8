/* Exchanges a rational and a ball with FLINT: the cos(4z) term of (sin(z)^2 / 3)^2 is 1/72. */
#include <hlsing/flint.h>

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_fourier *f = NULL;
    fmpq_t sixth;
    arb_t ball;
    fmpq_init(sixth);
    arb_init(ball);
    fmpq_set_si(sixth, -1, 6);
    const int failed = hlsing_context_create(&context) || hlsing_fourier_create(context, &f) ||
                       hlsing_fourier_parse(context, f, "1/6") ||
                       hlsing_fourier_set_fmpq(context, f, HLSING_COS, 2, sixth) ||
                       hlsing_fourier_multiply(context, f, f, f) ||
                       hlsing_fourier_get_arb(context, ball, f, HLSING_COS, 4, 30);
    if (failed)
        fputs(hlsing_context_message(context), stderr);
    else
        arb_printn(ball, 20, ARB_STR_NO_RADIUS);
    putchar('\n');
    fmpq_clear(sixth);
    arb_clear(ball);
    hlsing_fourier_destroy(f);
    hlsing_context_destroy(context);
    return failed;
}
