#include "report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    KEY_WIDTH = 21,
    MOST_LISTED_PLACES = 8
};

/* Errors at which a radius, relative to itself, and an angle or an exponent say nothing. */
static const double VAGUE_RADIUS = 0.05;
static const double VAGUE_PART = 0.5;

static const char BLOWUP_FUNCTION[] = "the time integral of 1/jacobian at the label, in complex t";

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

numeral shortest(double value)
{
    numeral result = {"nan"};
    for (int digits = 15; !isnan(value) && digits <= 17; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        if (strtod(result.text, NULL) == value)
            break;
    }
    return result;
}

static void print_number(double value)
{
    fputs(isfinite(value) ? shortest(value).text : "null", stdout);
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

static hlsing_status print_singularities(hlsing_context *context, const hlsing_estimate *estimate,
                                         bool as_json, bool hides_vague)
{
    const size_t parts = sizeof SINGULARITY_LINES / sizeof *SINGULARITY_LINES;
    int printed = 0;
    for (int index = 0; index < hlsing_estimate_count_singularities(estimate); index++) {
        double values[sizeof SINGULARITY_LINES / sizeof *SINGULARITY_LINES];
        double errors[sizeof SINGULARITY_LINES / sizeof *SINGULARITY_LINES];
        for (size_t i = 0; i < parts; i++)
            TRY(hlsing_estimate_get_singularity(context, values + i, errors + i, estimate, index,
                                                SINGULARITY_LINES[i].quantity));
        if (hides_vague && !(errors[0] < VAGUE_RADIUS * values[0]))
            continue;
        if (as_json)
            printf("%s\n    {", printed > 0 ? "," : "");
        else
            printf("%-*s", KEY_WIDTH, printed == 0 ? "singularities" : "");
        for (size_t i = 0; i < parts; i++) {
            if (as_json) {
                printf("%s", i > 0 ? ", " : "");
                print_json_pair(SINGULARITY_LINES[i].key, values[i], errors[i], " ");
            } else if (!isnan(values[i]) && (!hides_vague || i == 0 || errors[i] < VAGUE_PART)) {
                printf("%s%s ", i > 0 ? ", " : "", SINGULARITY_LINES[i].key);
                print_with_error(values[i], errors[i]);
            }
        }
        putchar(as_json ? '}' : '\n');
        printed++;
    }
    if (hides_vague && printed > 0)
        printf("%-*s(of %s)\n", KEY_WIDTH, "", BLOWUP_FUNCTION);
    return HLSING_OK;
}

static hlsing_status print_places(hlsing_context *context, const hlsing_estimate *estimate,
                                  bool as_json)
{
    const int count = hlsing_estimate_count_places(estimate);
    double place[2] = {0};
    for (int part = 0; part < 2 && as_json; part++) {
        printf("\"places%s\": [", part == 0 ? "" : "_error");
        for (int i = 0; i < count; i++) {
            TRY(hlsing_estimate_get_place(context, place, place + 1, estimate, i));
            printf("%s", i > 0 ? ", " : "");
            print_number(place[part]);
        }
        printf("],\n  ");
    }
    for (int i = 0; !as_json && count > 1 && i < count && i < MOST_LISTED_PLACES; i++) {
        TRY(hlsing_estimate_get_place(context, place, place + 1, estimate, i));
        printf("%-*s", KEY_WIDTH, i == 0 ? "places" : "");
        print_with_error(place[0], place[1]);
        putchar('\n');
    }
    if (!as_json && count > MOST_LISTED_PLACES)
        printf("%-*sand %d more\n", KEY_WIDTH, "", count - MOST_LISTED_PLACES);
    return HLSING_OK;
}

static void print_word(const char *key, const char *word, bool as_json)
{
    if (as_json)
        printf("\"%s\": \"%s\",\n  ", key, word);
    else
        printf("%-*s%s\n", KEY_WIDTH, key, word);
}

static hlsing_status report(session *self, const hlsing_estimate *estimate,
                            const report_line lines[], bool as_json, bool is_of_flow)
{
    static const char *const kinds[] = {"undecided", "symmetric", "generic"};
    session_hide_progress(self);
    printf("%s", as_json ? "{\n  " : "");
    print_word("verdict", verdict_name(estimate), as_json);
    if (is_of_flow && (as_json || hlsing_estimate_verdict(estimate) == HLSING_VERDICT_BLOWUP))
        print_word("kind", kinds[hlsing_estimate_kind(estimate)], as_json);
    TRY(print_quantities(self->context, estimate, lines, as_json));
    if (is_of_flow)
        TRY(print_places(self->context, estimate, as_json));
    print_word("method", method_name(estimate), as_json);

    const int order = hlsing_estimate_order(estimate);
    if (as_json) {
        printf("\"order\": %d,\n  ", order);
        if (is_of_flow)
            print_word("singularities_of", BLOWUP_FUNCTION, as_json);
        printf("\"singularities\": [");
    } else {
        printf("%-*s%d\n", KEY_WIDTH, "order", order);
    }
    TRY(print_singularities(self->context, estimate, as_json, is_of_flow && !as_json));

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

hlsing_status report_estimate(session *self, const hlsing_estimate *estimate,
                              const report_line lines[], bool as_json)
{
    return report(self, estimate, lines, as_json, false);
}

hlsing_status report_blowup(session *self, const hlsing_estimate *estimate,
                            const report_line lines[], bool as_json)
{
    return report(self, estimate, lines, as_json, true);
}
