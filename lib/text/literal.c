#include "text/literal.h"

#include <string.h>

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
        *value = FLINT_MIN(10 * *value + (*self->at - '0'), 100 * HLSING_MAX_EXPONENT);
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
    static const char *const markers[] = {"e", "d", "q", "*^", "*10^", "x10^", "*10**"};
    for (size_t i = 0; i < sizeof markers / sizeof *markers && !literal->has_exponent; i++)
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
    return is_valid && (!has_brackets || accept(self, ")"));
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
        literal->kind == HL_LITERAL_INTEGER && hl_span_has_only(literal->body, "0123456789");
    accept(self, "/"); /* Julia writes 1//2 */
    const int digits = skip_digits(self);
    literal->kind = HL_LITERAL_FRACTION;
    literal->body.length = (int)(self->at - literal->body.text);
    return is_plain && digits > 0;
}

bool hl_scan_literal(hl_literal *literal, hl_span span, hl_notation notation)
{
    *literal = (hl_literal){.kind = HL_LITERAL_INTEGER, .body = span};
    scanner self = {span.text, span.text + span.length};
    if (accept(&self, "[")) {
        literal->kind = HL_LITERAL_BALL;
        while (self.at < self.end && !accept(&self, "+/-"))
            self.at++;
        return self.at < self.end && self.end[-1] == ']';
    }
    literal->is_negative = accept_sign(&self);
    /* Mathematica writes -(1/2). Accountants write (5) for -5, so nothing else may have them. */
    const bool has_brackets = literal->is_negative && accept(&self, "(");
    if (!scan_mantissa(&self, literal, notation))
        return false;
    const bool is_valid = accept(&self, "/") ? scan_denominator(&self, literal)
                                             : scan_marks_and_exponent(&self, literal);
    return is_valid && (!has_brackets || accept(&self, ")")) && self.at == self.end;
}

bool hl_is_number(hl_span span)
{
    hl_literal literal;
    for (int notation = 0; notation < HL_NOTATION_COUNT; notation++)
        if (hl_scan_literal(&literal, span, (hl_notation)notation))
            return true;
    return false;
}

bool hl_is_missing_value(hl_span span)
{
    static const char *const words[] = {"nan",
                                        "-nan",
                                        "+nan",
                                        "inf",
                                        "-inf",
                                        "+inf",
                                        "na",
                                        "n/a",
                                        "infinity",
                                        "-infinity",
                                        "+infinity",
                                        "null",
                                        "none",
                                        "-",
                                        "missing",
                                        "indeterminate",
                                        "complexinfinity",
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
        const bool keeps_slash = end > start && end < literal->body.length && body[end] == '/';
        hl_text_append_bytes(text, body + start, end - start + keeps_slash);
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
    if (literal->place != 0) {
        /* Dividing keeps a value such as 0.5 exact. */
        arb_t power;
        arb_init(power);
        hl_arb_set_power_of_ten(power, FLINT_ABS(literal->place), precision);
        (literal->place > 0 ? arb_mul : arb_div)(value, value, power, precision);
        arb_clear(power);
    }
    return status;
}
