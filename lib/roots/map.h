/* The map as the root finders see it. Inside this module the period is 2 pi, the modes have no
 * common factor, and times are in a unit near that in which the map first distorts. */
#ifndef HL_ROOTS_MAP_H
#define HL_ROOTS_MAP_H

#include <math.h>

#include <hlsing/roots.h>

#include "base/complex_compat.h"
#include "base/number.h"

/* A coefficient in brief. High orders span far more than the exponents of doubles. */
typedef struct {
    int slot; /* 2 mode for the cosine, 2 mode + 1 for the sine */
    int exponent;
    int radius_exponent;
    double mantissa; /* below 1 */
} hl_entry;

/* One order of the displacement. */
typedef struct {
    int count;
    int slots;
    hl_entry *entries; /* those that are not exactly zero, by slot */
    arb_ptr values;    /* every slot */
} hl_row;

struct hlsing_roots {
    int order;
    hl_row *rows;
    int top_mode;
    int data_mode; /* the highest of the first order that has any, or the most that an order adds */
    int copies;    /* how often the map repeats in the series' period */
    arb_t length;  /* the unit of labels */
    int time_exponent; /* the unit of time is 2 to this power */
    bool is_complete;
    double tolerance;
};

/* The unit of labels. */
double hl_map_length(const hlsing_roots *map);

/* Checks a caller's time and gives its modulus in the map's unit. */
hlsing_status hl_map_import_time(hlsing_context *context, double *scaled, const hlsing_roots *map,
                                 double modulus, double phase);

/* For optional outputs. */
static inline void hl_put(double array[], int index, double value)
{
    if (array != NULL)
        array[index] = value;
}

/* Cheaper than cabs(), and safe for all sizes that occur. */
static inline double hl_size(double complex z)
{
    return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));
}

/* The multiple of 2 pi to take from an angle so that it lies in one period from 0. One that is 0
 * but for rounding stays there. */
static inline double hl_whole_turns(double angle)
{
    const double rounding = 1e-13; /* in turns, of an angle from Newton's method */
    return 2 * HL_PI * floor(angle / (2 * HL_PI) + rounding);
}

#endif
