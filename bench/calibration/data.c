#include "data.h"

#include <stdbool.h>
#include <stdio.h>

#include "tally.h"

const char *const FAMILY_NAMES[FAMILY_COUNT] = {"even", "general", "flat minima", "high modes"};

/* Appends the modes from `first` to `last`, leaving out the basis `barred`. Gives the new end. */
static char *add_waves(char *end, uint64_t *state, int first, int last, double size, char barred,
                       double shift)
{
    for (int k = first; k <= last; k++)
        for (int i = 0; i < 2; i++)
            if ("cs"[i] != barred)
                end += sprintf(end, "%+.4f*%s(%d(z-%g))", draw_between(state, -size, size) / k,
                               i == 0 ? "cos" : "sin", k, shift);
    return end;
}

initial_data draw_data(family kind, int seed, double shift)
{
    uint64_t state = FAMILY_COUNT * (uint64_t)seed + kind;
    const int modes = kind == FLAT ? 1 + seed % 2 : 1 + seed % 3;
    const bool has_vorticity = (modes == 1 && kind != FLAT) || seed % 2 == 0;
    const int ripple = (int)draw_between(&state, 8, 25);
    initial_data data = {"(0", "0"};
    char *end = add_waves(data.u0 + 2, &state, 1, modes, 1, kind == EVEN ? 's' : 0, shift);
    if (kind == HIGH_MODES)
        end = add_waves(end, &state, ripple, ripple, 0.3, 0, shift);
    sprintf(end, kind == FLAT ? ")^4" : ")");
    if (has_vorticity)
        add_waves(data.w0 + 1, &state, 1, modes, seed % 4 == 0 && kind != FLAT ? 3 : 0.5,
                  kind == EVEN ? 'c' : 0, shift);
    return data;
}
