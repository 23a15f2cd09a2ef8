/* An estimate on stdout, as readable text or as one JSON object. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "session.h"

/* A quantity and its key. JSON also gets the key with "_error" added. */
typedef struct {
    const char *key;
    hlsing_quantity quantity;
} report_line;

/* The names of the methods that can be chosen, in the order of their constants, then NULL. */
extern const char *const METHOD_NAMES[];

/* Entries for a command's table of options, given an `int *` and a `bool *`. */
/* clang-format off */
#define REPORT_OPTIONS(method, as_json)                                                            \
    {"--method", NULL, "how to estimate (default: auto)", .integer = (method),                     \
     .choices = METHOD_NAMES},                                                                     \
    {"--json", NULL, "print one JSON object", .flag = (as_json)}
/* clang-format on */

/* Prints the verdict, the lines up to one with a NULL key, the method, the order, any
 * singularities and the remark. A missing value or error is null in JSON. */
hlsing_status report_estimate(session *self, const hlsing_estimate *estimate,
                              const report_line lines[], bool as_json);

/* Also the kind and the places, and whose singularities those are. As text it leaves out the vague
 * ones. */
hlsing_status report_blowup(session *self, const hlsing_estimate *estimate,
                            const report_line lines[], bool as_json);

typedef struct {
    char text[32];
} numeral;

/* The shortest form that reads back as the same double. */
numeral shortest(double value);

#endif
