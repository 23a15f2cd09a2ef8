/* A value with an estimated error, which is infinite if the value is not settled. */
#ifndef HL_BASE_MEASUREMENT_H
#define HL_BASE_MEASUREMENT_H

typedef struct {
    double value;
    double error;
} hl_measurement;

#endif
