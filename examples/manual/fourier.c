#include <stdio.h>

#include <hlsing/hlsing.h>

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_fourier *f = NULL;
    char text[100];
    const int failed = hlsing_context_create(&context) || hlsing_fourier_create(context, &f) ||
                       hlsing_fourier_parse(context, f, "sin(z)^3 + 0.3 cos 2z") ||
                       hlsing_fourier_hilbert(context, f, f) ||
                       hlsing_fourier_format(context, text, sizeof text, NULL, f);
    puts(failed ? hlsing_context_message(context) : text);
    hlsing_fourier_destroy(f);
    hlsing_context_destroy(context);
    return failed;
}
