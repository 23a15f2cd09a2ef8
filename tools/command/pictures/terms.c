/* The terms of a power series against the estimated law, and its singularities. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pictures.h"

enum {
    MOST_DRAWN_TERMS = 4000
};

static const char SCRIPT[] =
    "set multiplot layout 1,1 + (reach > 0) title heading noenhanced; @key_below\n"
    "has_radius = known(radius) && radius > 0; has_law = has_radius && known(exponent)\n"
    "scaled(size) = size + (has_radius ? column('n') * log10(radius) : 0)\n"
    "if (has_radius) { set logscale x }\n"
    "set xlabel 'n'; set ylabel has_radius ? 'log_{10} |c_n R^n|' : 'log_{10} |c_n|'\n"
    "set offsets 0, 0, graph 0.05, graph 0.05\n"
    "law(n) = size + last * log10(radius) - (exponent + 1) * log10(n / last)\n"
    "plot $terms using 'n':(scaled(column('size'))) with points pt 7 ps 0.6 title 'terms', \\\n"
    "  for [shown=1:has_law] '' using 'n':(law(column('n'))) with lines lc 2 lw 2 \\\n"
    "    dt 2 - known(exponent_error) title sprintf('slope for the exponent %.5g', exponent)\n"
    "if (reach > 0) {\n"
    "  unset logscale; unset offsets; set size square; set zeroaxis\n"
    "  set xlabel 'real part'; set ylabel 'imaginary part'\n"
    "  set xrange [-reach:reach]; set yrange [-reach:reach]\n"
    "  if (has_radius) { set object circle at 0,0 size radius fs empty border lc 'gray40' }\n"
    "  part(settled) = column('is_settled') == settled ? column('y') : NaN\n"
    "  plot $points using 'x':(part(1)) with points pt 7 ps 1.5 lc 1 title 'singularity', \\\n"
    "    '' using 'x':(part(0)) with points pt 6 ps 1.5 lc 2 title 'not converged'\n"
    "}\n"
    "unset multiplot\n";

/* A radius is settled if its error is below this share of it. */
static const double VISIBLE_ERROR = 0.01;

/* Singularities are shown up to this many times the nearest one's radius. */
static const double FARTHEST = 6;

/* The logarithm of the first number in a text, which may be far outside the range of doubles. */
static double read_size(const char *text)
{
    double digits = 0;
    double shift = 0;
    bool is_past_point = false;
    for (text += strcspn(text, "0123456789"); isdigit((unsigned char)*text) || *text == '.';
         text++) {
        const bool is_full = digits > 1e17;
        if (*text == '.') {
            is_past_point = true;
        } else {
            digits = is_full ? digits : 10 * digits + (*text - '0');
            shift += is_full - is_past_point;
        }
    }
    const double size = log10(digits) + shift + (*text == 'e' ? strtod(text + 1, NULL) : 0);
    return *text == '/' ? size - read_size(text) : size;
}

static hlsing_status get_size(session *owner, double *size, const hlsing_sequence *terms, int power)
{
    int64_t length = 0;
    TRY(hlsing_sequence_get_text(owner->context, NULL, 0, &length, terms, power));
    char *text = malloc((size_t)length + 1);
    if (text == NULL)
        return session_fail(owner, HLSING_ERROR_MEMORY, "out of memory");
    const hlsing_status status =
        hlsing_sequence_get_text(owner->context, text, length + 1, NULL, terms, power);
    if (status == HLSING_OK)
        *size = strncmp(text, "[+/-", 4) == 0 ? -HUGE_VAL : read_size(text);
    free(text);
    return status;
}

static hlsing_status add_terms(picture *drawing, const hlsing_sequence *terms)
{
    const int length = hlsing_sequence_length(terms);
    double last[2] = {1, 0};
    picture_add_table(drawing, "terms", "n,size");
    /* An odd step meets the even and the odd terms. */
    for (int power = 1; power < length; power += length / MOST_DRAWN_TERMS | 1) {
        double row[2] = {power, 0};
        TRY(get_size(drawing->owner, row + 1, terms, power));
        picture_add_row(drawing, row, 2);
        if (isfinite(row[1]))
            memcpy(last, row, sizeof last);
    }
    picture_set(drawing, "last", last[0]);
    picture_set(drawing, "size", last[1]);
    return HLSING_OK;
}

static hlsing_status add_singularities(picture *drawing, const hlsing_estimate *estimate)
{
    hlsing_context *context = drawing->owner->context;
    double nearest = HUGE_VAL;
    double farthest = 0;
    picture_add_table(drawing, "points", "x,y,is_settled");
    for (int i = 0; i < hlsing_estimate_count_singularities(estimate); i++) {
        double radius = 0;
        double error = 0;
        double angle = 0;
        TRY(hlsing_estimate_get_singularity(context, &radius, &error, estimate, i,
                                            HLSING_QUANTITY_RADIUS));
        TRY(hlsing_estimate_get_singularity(context, &angle, NULL, estimate, i,
                                            HLSING_QUANTITY_ANGLE));
        nearest = fmin(nearest, radius);
        for (int side = -1; side <= 1 && radius <= FARTHEST * nearest && isfinite(angle);
             side += 2) {
            PICTURE_ADD_ROW(drawing, radius * cos(angle), side * radius * sin(angle),
                            error < VISIBLE_ERROR * radius);
            farthest = fmax(farthest, radius);
        }
    }
    picture_set(drawing, "reach", 1.2 * farthest);
    return HLSING_OK;
}

static hlsing_status add_all(picture *drawing, const hlsing_sequence *terms,
                             const hlsing_estimate *estimate)
{
    TRY(picture_set_quantity(drawing, "radius", estimate, HLSING_QUANTITY_RADIUS));
    TRY(picture_set_quantity(drawing, "exponent", estimate, HLSING_QUANTITY_EXPONENT));
    TRY(add_terms(drawing, terms));
    return add_singularities(drawing, estimate);
}

hlsing_status draw_terms(session *owner, const char *path, const hlsing_sequence *terms,
                         const hlsing_estimate *estimate)
{
    picture drawing;
    TRY(picture_begin(&drawing, owner, path));
    return picture_end(&drawing, add_all(&drawing, terms, estimate), SCRIPT);
}
