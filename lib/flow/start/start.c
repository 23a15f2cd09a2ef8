#include "flow/start/start.h"

#include <math.h>

static hl_image find_image(const hl_start *start, double position, double label, double sign)
{
    const double cell = hl_start_cell(start);
    const double from = start->origin + sign * hl_start_length(start, label);
    const double shift = cell * floor(from / cell);
    const double to = start->origin + sign * hl_start_length(start, position) - shift;
    return (hl_image){to - start->period * floor(to / start->period), from - shift, sign < 0};
}

hl_image hl_start_first_image(const hl_start *start, double position, double label)
{
    const hl_image plain = find_image(start, position, label, 1);
    const hl_image image = find_image(start, position, label, -1);
    const bool is_off_axis = label != 0 && label != HL_PI;
    return start->particles.is_mirrored && is_off_axis && image.label < plain.label ? image : plain;
}
