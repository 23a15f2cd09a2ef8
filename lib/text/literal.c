#include "text/literal.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum {
    PAST_ANY_EXPONENT = 100 * HLSING_MAX_EXPONENT, /* yet ten times more still fits an int */
    INDEX_DIGITS = 8,          /* reach past HLSING_MAX_TERMS, yet differences fit an int */
    SHORT_DIGITS = 40,         /* more than programs print for any hardware format */
    DOUBLE_ROUNDING_BITS = 192 /* so many that rounding once more, to a double, does no harm */
};

typedef struct {
    const char *at;
    const char *end;
} scanner;

static char peek(const scanner *self)
{
    return (char)(self->at < self->end ? *self->at : 0);
}

static bool accept(scanner *self, const char *token)
{
    const char *at = self->at;
    for (; *token != '\0'; token++, at++)
        if (at == self->end || hl_lower_case(*at) != *token)
            return false;
    self->at = at;
    return true;
}

/* True for a minus. */
static bool accept_sign(scanner *self)
{
    return !accept(self, "+") && accept(self, "-");
}

static int skip_digits(scanner *self)
{
    const char *start = self->at;
    while (hl_is_digit(peek(self)))
        self->at++;
    return (int)(self->at - start);
}

static bool scan_small_integer(scanner *self, int *value)
{
    const bool is_negative = accept_sign(self);
    const char *start = self->at;
    for (*value = 0; hl_is_digit(peek(self)); self->at++)
        *value = FLINT_MIN(10 * *value + (*self->at - '0'), PAST_ANY_EXPONENT);
    *value = is_negative ? -*value : *value;
    return self->at > start;
}

/* Reads "1,234.50", and leaves the place of its last digit in the literal. */
static bool scan_mantissa(scanner *self, hl_literal *literal, hl_notation notation)
{
    static const char *const points[] = {".", ",", ".", ","};
    static const char *const group_marks[] = {NULL, NULL, ",", "."};
    const char *start = self->at;
    const int leading = skip_digits(self);
    while (group_marks[notation] != NULL && accept(self, group_marks[notation]))
        if (leading < 1 || leading > 3 || *start == '0' || skip_digits(self) != 3)
            return false;
    if (accept(self, points[notation])) {
        literal->kind = HL_LITERAL_DECIMAL;
        literal->place = -skip_digits(self);
    }
    literal->body.text = start;
    literal->body.length = (int)(self->at - start);
    for (const char *at = start; at < self->at; at++) {
        if (hl_is_digit(*at) && (literal->digits > 0 || *at != '0')) {
            literal->digits++;
            literal->trailing_zeros = *at == '0' ? literal->trailing_zeros + 1 : 0;
        }
    }
    return leading > 0 || literal->place < 0;
}

static bool scan_exponent(scanner *self, hl_literal *literal)
{
    static const char *const markers[] = {"e", "d", "q", "f", "*^", "*10^", "x10^", "*10**"};
    for (size_t i = 0;
         i < sizeof markers / sizeof *markers && self->at < self->end && !literal->has_exponent;
         i++)
        literal->has_exponent = accept(self, markers[i]);
    /* Fortran drops the letter to make room for a third digit: 1.5-100. */
    if (literal->place < 0 && self->end - self->at == 4 && (peek(self) == '-' || peek(self) == '+'))
        literal->has_exponent = true;
    if (!literal->has_exponent)
        return true;
    int exponent = 0;
    const bool has_brackets = accept(self, "(");
    const bool is_valid = scan_small_integer(self, &exponent);
    literal->kind = HL_LITERAL_DECIMAL;
    literal->place += exponent;
    literal->error_place += exponent;
    return is_valid && (!has_brackets || accept(self, ")"));
}

static bool set_error(hl_literal *literal, const hl_literal *error, int place)
{
    for (int i = 0; i < error->body.length && error->digits <= DBL_DIG; i++)
        if (hl_is_digit(error->body.text[i]))
            literal->error = 10 * literal->error + (error->body.text[i] - '0');
    literal->error_place = place;
    literal->kind = HL_LITERAL_DECIMAL;
    return error->digits <= DBL_DIG;
}

/* The "(12)" of 0.345(12) counts units of the last digit, unless it has a point of its own. */
static bool scan_bracketed_error(scanner *self, hl_literal *literal, hl_notation notation)
{
    hl_literal error = {0};
    return literal->error > 0 || !accept(self, "(") ||
           (scan_mantissa(self, &error, notation) && accept(self, ")") &&
            set_error(literal, &error, error.place < 0 ? error.place : literal->place));
}

static bool scan_added_error(scanner *self, hl_literal *literal, hl_notation notation)
{
    hl_literal error = {0};
    return literal->error > 0 || !(accept(self, "+/-") || accept(self, "+-")) ||
           (scan_mantissa(self, &error, notation) && scan_exponent(self, &error) &&
            set_error(literal, &error, error.place));
}

/* In Mathematica, 1.5`20. has 20 good digits and 1.5``20. has 20 good decimals. */
static bool scan_marks_and_exponent(scanner *self, hl_literal *literal)
{
    const bool has_mark = accept(self, "`");
    const bool counts_decimals = has_mark && accept(self, "`");
    int good = 0;
    const bool has_count = has_mark && scan_small_integer(self, &good);
    if (has_count && accept(self, "."))
        skip_digits(self);
    if (has_mark)
        literal->kind = HL_LITERAL_DECIMAL;
    if (!scan_exponent(self, literal))
        return false;
    literal->trusted_place = literal->place;
    if (has_count)
        literal->trusted_place = counts_decimals ? -good : literal->place + literal->digits - good;
    return true;
}

static bool scan_denominator(scanner *self, hl_literal *literal)
{
    const bool is_plain =
        literal->kind == HL_LITERAL_INTEGER && hl_span_has_only(literal->body, HL_DIGITS);
    const int digits = skip_digits(self);
    literal->kind = HL_LITERAL_FRACTION;
    literal->body.length = (int)(self->at - literal->body.text);
    return is_plain && digits > 0;
}

static bool scan_bare(scanner *self, hl_literal *literal, hl_notation notation)
{
    literal->is_negative = accept_sign(self);
    /* Mathematica writes -(1/2). Accountants write (5) for -5, so nothing else may have them. */
    const bool has_brackets = literal->is_negative && accept(self, "(");
    if (!scan_mantissa(self, literal, notation))
        return false;
    const bool is_valid = accept(self, "//") || accept(self, "/")
                              ? scan_denominator(self, literal)
                              : scan_bracketed_error(self, literal, notation) &&
                                    scan_marks_and_exponent(self, literal) &&
                                    scan_bracketed_error(self, literal, notation) &&
                                    scan_added_error(self, literal, notation);
    /* Dots may close a sentence, or stand for further digits. */
    while (literal->kind == HL_LITERAL_DECIMAL && accept(self, "."))
        continue;
    return is_valid && (!has_brackets || accept(self, ")"));
}

/* A number in the name of its type: mpf('0.5'), np.float64(0.5) or Fraction(1, 2). Only known
 * names pass, since sqrt(2) is not 2. */
static bool scan_typed(scanner *self, hl_literal *literal)
{
    static const char *const ratios[] = {"fraction", "rational", "mpq", "fmpq", NULL};
    static const char *const others[] = {"mpf", "mpfr", "mpz",     "fmpz",    "float", "longdouble",
                                         "int", "big",  "integer", "decimal", NULL};
    hl_span name = {0};
    do {
        for (name = (hl_span){self->at, 0, 0}; hl_is_letter(peek(self)); self->at++)
            name.length++;
        skip_digits(self);
    } while (accept(self, "."));
    const bool is_ratio = hl_span_is_one_of(name, ratios);
    if (!(is_ratio || hl_span_is_one_of(name, others)) || !(accept(self, "(") || accept(self, "[")))
        return false;
    const bool has_quotes = accept(self, "'");
    return scan_bare(self, literal, HL_NOTATION_POINT) && (!has_quotes || accept(self, "'")) &&
           (!is_ratio || !(accept(self, ", ") || accept(self, ",")) ||
            scan_denominator(self, literal)) &&
           (accept(self, ")") || accept(self, "]"));
}

/* Gives the length of the literal that starts the span, or 0. */
static int scan(hl_literal *literal, hl_span span, hl_notation notation)
{
    *literal = (hl_literal){.kind = HL_LITERAL_INTEGER, .body = span};
    scanner self = {span.text, hl_span_end(span)};
    bool is_valid = false;
    if (accept(&self, "[")) {
        literal->kind = HL_LITERAL_BALL;
        for (; hl_is_among(peek(&self), HL_DIGITS ".eE+-/ "); self.at++)
            is_valid |= self.at[0] == '/' && self.at[-1] == '+';
        is_valid = is_valid && accept(&self, "]");
    } else {
        is_valid = hl_is_letter(peek(&self)) ? scan_typed(&self, literal)
                                             : scan_bare(&self, literal, notation);
    }
    return is_valid ? (int)(self.at - span.text) : 0;
}

bool hl_scan_literal(hl_literal *literal, hl_span span, hl_notation notation)
{
    return scan(literal, span, notation) == span.length && span.length > 0;
}

int hl_literal_length(hl_span span)
{
    hl_literal literal;
    return scan(&literal, span, HL_NOTATION_POINT);
}

bool hl_is_number(hl_span span)
{
    hl_literal literal;
    for (int notation = 0; notation < HL_NOTATION_COUNT; notation++) {
        if (hl_scan_literal(&literal, span, (hl_notation)notation))
            return true;
        if (!hl_span_has_any(span, ".,"))
            break;
    }
    return false;
}

bool hl_is_index(const hl_literal *literal)
{
    return literal->kind <= HL_LITERAL_DECIMAL && abs(literal->place) <= HLSING_MAX_EXPONENT &&
           (literal->digits == 0 || (literal->place + literal->trailing_zeros >= 0 &&
                                     literal->place + literal->digits <= INDEX_DIGITS));
}

static bool is_pair_of_decimals(hl_span span)
{
    const hl_span real = hl_span_skip(span, "( ");
    const hl_span comma = hl_span_skip(hl_span_after(real, hl_literal_length(real)), " ");
    const hl_span imaginary = hl_span_skip(comma, ", ");
    const hl_span rest = hl_span_skip(hl_span_after(imaginary, hl_literal_length(imaginary)), " ");
    return rest.length > 0 && span.text[0] == '(' && comma.text[0] == ',' && rest.text[0] == ')' &&
           memchr(real.text, '.', (size_t)(comma.text - real.text)) != NULL;
}

bool hl_holds_complex(hl_span span)
{
    static const char *const units[] = {"i", "j", "im", NULL};
    static const char *const types[] = {"mpc", "complex", NULL};
    char before = ' '; /* the last character that is not a blank */
    for (int at = 0; at < span.length; at++) {
        hl_span word = {span.text + at, 0, span.line};
        while (at < span.length && hl_is_letter(span.text[at]))
            at++, word.length++;
        const char next = (char)(at < span.length ? span.text[at] : ' ');
        const bool is_factor = hl_is_among(before, HL_DIGITS ".*%+-") &&
                               !hl_is_among(next, HL_DIGITS "_=:") &&
                               (word.text[-1] != ' ' || word.text[0] == 'I');
        if ((is_factor && hl_span_is_one_of(word, units)) ||
            (hl_is_among(next, HL_OPENING) && hl_span_is_one_of(word, types)))
            return true;
        if (next != ' ' || word.length > 0)
            before = next;
    }
    return is_pair_of_decimals(span);
}

bool hl_is_missing_value(hl_span span)
{
    static const char *const words[] = {
        "nan",       "-nan",     "+nan",      "inf",           "-inf",
        "+inf",      "na",       "n/a",       "infinity",      "-infinity",
        "-nan(ind)", "nan(ind)", "nan(snan)", "+infinity",     "null",
        "none",      "-",        "missing",   "indeterminate", "complexinfinity",
        NULL};
    return hl_span_has_only(span, "*?") || span.text[0] == '#' || hl_span_is_one_of(span, words);
}

/* Appends the digits of the body and, for a fraction, one slash. */
static void append_digits(hl_text *text, const hl_literal *literal)
{
    const char *body = literal->body.text;
    for (int start = 0, end = 0; start < literal->body.length; start = ++end) {
        while (end < literal->body.length && hl_is_digit(body[end]))
            end++;
        hl_text_append_bytes(text, body + start, end - start);
        if (start == 0 && literal->kind == HL_LITERAL_FRACTION)
            hl_text_append(text, "/");
    }
}

/* Leaves out the power of ten. */
static hlsing_status get_unscaled(hlsing_context *context, hl_number *value,
                                  const hl_literal *literal)
{
    hl_text text = {.context = context};
    hl_text_append(&text, literal->is_negative ? "-" : "");
    if (literal->kind == HL_LITERAL_BALL)
        hl_text_append_bytes(&text, literal->body.text, literal->body.length);
    else
        append_digits(&text, literal);
    const char *cursor = text.data;
    hlsing_status status = text.status;
    if (status == HLSING_OK)
        status = hl_scan_number(context, value, &cursor);
    if (status == HLSING_OK && *cursor != '\0')
        status = HL_FAIL(context, HLSING_ERROR_SYNTAX, "unexpected text after the number");
    if (status != HLSING_OK)
        hl_set_message(context, "line %d: %s", literal->body.line, context->message);
    hl_text_clear(&text);
    return status;
}

hlsing_status hl_literal_get_exact(hlsing_context *context, hl_number *value,
                                   const hl_literal *literal)
{
    HL_TRY(get_unscaled(context, value, literal));
    if (literal->place != 0 && literal->digits > 0)
        hl_fmpq_shift_decimal(value->rational, literal->place);
    return HLSING_OK;
}

void hl_arb_set_power_of_ten(arb_t result, slong exponent, slong precision)
{
    arb_ui_pow_ui(result, 10, (ulong)FLINT_ABS(exponent), precision);
    if (exponent < 0)
        arb_inv(result, result, precision);
}

hlsing_status hl_literal_get_arb(hlsing_context *context, arb_t value, const hl_literal *literal,
                                 slong precision)
{
    hl_number unscaled;
    hl_number_init(&unscaled);
    const hlsing_status status = get_unscaled(context, &unscaled, literal);
    hl_number_get_arb(value, &unscaled, precision);
    hl_number_clear(&unscaled);
    arb_t power;
    arb_init(power);
    /* Dividing keeps a value such as 0.5 exact. */
    hl_arb_set_power_of_ten(power, FLINT_ABS(literal->place), precision);
    if (literal->place != 0)
        (literal->place > 0 ? arb_mul : arb_div)(value, value, power, precision);
    if (literal->error > 0) {
        hl_arb_set_power_of_ten(power, literal->error_place, precision);
        arb_mul_ui(power, power, (ulong)literal->error, precision);
        arb_add_error(value, power);
    }
    arb_clear(power);
    return status;
}

/* Far faster than a ball. With no point in its text, strtod() is alike in every locale. */
static double get_short_decimal(const hl_literal *literal)
{
    char text[SHORT_DIGITS + sizeof "e-999"];
    char *end = text;
    for (int i = 0; i < literal->body.length; i++)
        if (hl_is_digit(literal->body.text[i]))
            *end++ = literal->body.text[i];
    *end++ = 'e';
    *end++ = literal->place < 0 ? '-' : '+';
    for (int unit = 100; unit > 0; unit /= 10)
        *end++ = (char)('0' + abs(literal->place) / unit % 10);
    *end = '\0';
    return literal->is_negative ? -strtod(text, NULL) : strtod(text, NULL);
}

hlsing_status hl_literal_get_double(hlsing_context *context, double *value,
                                    const hl_literal *literal)
{
    if (literal->kind <= HL_LITERAL_DECIMAL && literal->body.length <= SHORT_DIGITS &&
        abs(literal->place) < DBL_MAX_10_EXP - SHORT_DIGITS) {
        *value = get_short_decimal(literal);
        return HLSING_OK;
    }
    arb_t ball;
    arb_init(ball);
    hlsing_status status = hl_literal_get_arb(context, ball, literal, DOUBLE_ROUNDING_BITS);
    if (status == HLSING_OK && hl_arb_export_double(context, value, NULL, ball) != HLSING_OK)
        status = HL_FAIL(context, HLSING_ERROR_LIMIT, "line %d: %s", literal->body.line,
                         context->message);
    arb_clear(ball);
    return status;
}
