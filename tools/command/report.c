#include "report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    KEY_WIDTH = 21
};

const char *const METHOD_NAMES[] = {
    "auto", "domb-sykes", "mercer-roberts", "pade", "differential", "time-stepping", NULL};

static const report_line SINGULARITY_LINES[] = {
    {"radius", HLSING_QUANTITY_RADIUS},
    {"angle", HLSING_QUANTITY_ANGLE},
    {"exponent", HLSING_QUANTITY_EXPONENT},
};

static const char *verdict_name(const hlsing_estimate *estimate)
{
    static const char *const names[] = {"inconclusive", "singularity", "entire", "blowup",
                                        "no-blowup"};
    return names[hlsing_estimate_verdict(estimate)];
}

static const char *method_name(const hlsing_estimate *estimate)
{
    const hlsing_method method = hlsing_estimate_method(estimate);
    return method == HLSING_METHOD_AUTO        ? "none"
           : method == HLSING_METHOD_POWER_LAW ? "power-law"
                                               : METHOD_NAMES[method];
}

static void print_json_string(const char *text)
{
    putchar('"');
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ')
            printf("\\u%04x", (unsigned)*text);
        else
            putchar(*text);
    }
    putchar('"');
}

/* The shortest form that reads back as the same double. */
static void print_number(double value)
{
    char text[32] = "null";
    for (int digits = 15; isfinite(value) && digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    fputs(text, stdout);
}

static void print_json_pair(const char *key, double value, double error, const char *separator)
{
    printf("\"%s\": ", key);
    print_number(value);
    printf(",%s\"%s_error\": ", separator, key);
    print_number(error);
}

/* Rounds so that the printed interval holds the given one. */
static void print_with_error(double value, double error)
{
    if (!isfinite(error)) {
        printf("%.6g (provisional)", value);
    } else if (error == 0) {
        print_number(value);
    } else {
        const double unit = pow(10, floor(log10(error)) - 1);
        const double digits = floor(log10(fmax(fabs(value), error))) - round(log10(unit)) + 1;
        printf("%.*g +/- %.2g", (int)fmin(digits, 17), value, ceil(error / unit + 0.5) * unit);
    }
}

static hlsing_status print_quantities(hlsing_context *context, const hlsing_estimate *estimate,
                                      const report_line lines[], bool as_json)
{
    for (; lines->key != NULL; lines++) {
        double value = 0;
        double error = 0;
        TRY(hlsing_estimate_get(context, &value, &error, estimate, lines->quantity));
        double deviation = 0;
        TRY(hlsing_estimate_get_standard_error(context, &deviation, estimate, lines->quantity));
        if (as_json) {
            print_json_pair(lines->key, value, error, "\n  ");
            if (hlsing_estimate_method(estimate) == HLSING_METHOD_POWER_LAW) {
                printf(",\n  \"%s_standard_error\": ", lines->key);
                print_number(deviation);
            }
            printf(",\n  ");
        } else if (!isnan(value)) {
            printf("%-*s", KEY_WIDTH, lines->key);
            print_with_error(value, error);
            if (isfinite(deviation) && isfinite(error))
                printf(" (standard error %.2g)", deviation);
            putchar('\n');
        }
    }
    return HLSING_OK;
}

static hlsing_status print_singularity(hlsing_context *context, const hlsing_estimate *estimate,
                                       int index, bool as_json)
{
    if (as_json)
        printf("%s\n    {", index > 0 ? "," : "");
    else
        printf("%-*s", KEY_WIDTH, index == 0 ? "singularities" : "");
    for (size_t i = 0; i < sizeof SINGULARITY_LINES / sizeof *SINGULARITY_LINES; i++) {
        const report_line *line = SINGULARITY_LINES + i;
        double value = 0;
        double error = 0;
        TRY(hlsing_estimate_get_singularity(context, &value, &error, estimate, index,
                                            line->quantity));
        if (as_json) {
            printf("%s", i > 0 ? ", " : "");
            print_json_pair(line->key, value, error, " ");
        } else if (!isnan(value)) {
            printf("%s%s ", i > 0 ? ", " : "", line->key);
            print_with_error(value, error);
        }
    }
    putchar(as_json ? '}' : '\n');
    return HLSING_OK;
}

hlsing_status report_estimate(session *self, const hlsing_estimate *estimate,
                              const report_line lines[], bool as_json)
{
    session_hide_progress(self);
    if (as_json)
        printf("{\n  \"verdict\": \"%s\",\n  ", verdict_name(estimate));
    else
        printf("%-*s%s\n", KEY_WIDTH, "verdict", verdict_name(estimate));
    TRY(print_quantities(self->context, estimate, lines, as_json));

    const int order = hlsing_estimate_order(estimate);
    if (as_json)
        printf("\"method\": \"%s\",\n  \"order\": %d,\n  \"singularities\": [",
               method_name(estimate), order);
    else
        printf("%-*s%s\n%-*s%d\n", KEY_WIDTH, "method", method_name(estimate), KEY_WIDTH, "order",
               order);
    for (int i = 0; i < hlsing_estimate_count_singularities(estimate); i++)
        TRY(print_singularity(self->context, estimate, i, as_json));

    const char *remark = hlsing_estimate_remark(estimate);
    if (as_json) {
        printf("],\n  \"remark\": ");
        print_json_string(remark);
        printf("\n}\n");
    } else if (*remark != '\0') {
        printf("%-*s%s\n", KEY_WIDTH, "remark", remark);
    }
    return HLSING_OK;
}
