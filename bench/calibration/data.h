/* Random initial data, as expressions. */
#ifndef CALIBRATION_DATA_H
#define CALIBRATION_DATA_H

#include <stdint.h>

enum {
    TEXT_SIZE = 512
};

typedef enum {
    EVEN,       /* one to three modes, mirror-symmetric; some with vorticity */
    GENERAL,    /* the same without the symmetry */
    FLAT,       /* the square of a general field, squared again */
    HIGH_MODES, /* general, with a ripple of mode 8 to 24 */
    FAMILY_COUNT
} family;

extern const char *const FAMILY_NAMES[FAMILY_COUNT];

typedef struct {
    char u0[TEXT_SIZE];
    char w0[TEXT_SIZE];
} initial_data;

/* Moved to the right by `shift`. */
initial_data draw_data(family kind, int seed, double shift);

#endif
