/* Expressions, by recursive descent:
 *
 *   sum     = product {("+" | "-") product}
 *   product = factor {["*"] factor | "/" factor}
 *   factor  = ("+" | "-") factor | atom [power]
 *   atom    = decimal | ball | "(" sum ")" | ("sin" | "cos") [power] angle
 *   angle   = "(" ["-"] [integer ["*"]] "z" ")" | [integer ["*"]] "z"
 *   power   = ("^" | "**") integer
 */
#include <string.h>

#include "base/decimal.h"
#include "fourier/fourier.h"

typedef struct {
    hlsing_context *context;
    const char *cursor;
    int depth;
} parser;

static hlsing_status parse_sum(parser *p, hlsing_fourier *result);

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Matches without regard to case. Tokens are given in lower case. */
static bool is_next(parser *p, const char *token)
{
    p->cursor = hl_skip_spaces(p->cursor);
    for (size_t i = 0; token[i] != '\0'; i++)
        if (p->cursor[i] != token[i] && !(is_letter(token[i]) && p->cursor[i] == token[i] - 32))
            return false;
    return true;
}

static bool accept(parser *p, const char *token)
{
    const bool found = is_next(p, token);
    if (found)
        p->cursor += strlen(token);
    return found;
}

/* Text pasted from a paper has its own minus and times signs. */
static bool accept_minus(parser *p)
{
    return accept(p, "-") || accept(p, "\u2212");
}

static bool accept_times(parser *p)
{
    return accept(p, "*") || accept(p, "\u00b7") || accept(p, "\u00d7");
}

static hlsing_status expected(parser *p, const char *wanted)
{
    p->cursor = hl_skip_spaces(p->cursor);
    if (*p->cursor == '\0')
        return HL_FAIL(p->context, HLSING_ERROR_SYNTAX, "expected %s, but the expression ends",
                       wanted);
    int length = 1;
    while (length < 20 && ((is_letter(p->cursor[0]) && is_letter(p->cursor[length])) ||
                           (p->cursor[length] & 0xC0) == 0x80))
        length++;
    return HL_FAIL(p->context, HLSING_ERROR_SYNTAX, "expected %s, but found '%.*s'", wanted, length,
                   p->cursor);
}

static hlsing_status parse_integer(parser *p, int *result, const char *name, int limit)
{
    p->cursor = hl_skip_spaces(p->cursor);
    const char *end = p->cursor;
    int64_t value = 0;
    for (; hl_is_digit(*end) && value <= limit; end++)
        value = 10 * value + (*end - '0');
    if (value > limit)
        return HL_FAIL(p->context, HLSING_ERROR_LIMIT, "the %s is above the limit of %d", name,
                       limit);
    if (end == p->cursor || *end == '.')
        return HL_FAIL(p->context, HLSING_ERROR_SYNTAX, "the %s must be a whole number from 0",
                       name);
    p->cursor = end;
    *result = (int)value;
    return HLSING_OK;
}

/* Leaves `power` alone if there is none. */
static hlsing_status parse_power(parser *p, int *power)
{
    if (accept(p, "\u00b2"))
        *power = 2;
    else if (accept(p, "\u00b3"))
        *power = 3;
    else if (accept(p, "^") || accept(p, "**")) {
        const bool bracketed = accept(p, "(");
        HL_TRY(parse_integer(p, power, "power", HLSING_MAX_EXPONENT));
        if (bracketed && !accept(p, ")"))
            return expected(p, "')' after a whole power");
    }
    return HLSING_OK;
}

static hlsing_status raise_to(parser *p, hlsing_fourier *base, int power)
{
    if (power == 1)
        return HLSING_OK;
    /* Squaring finds out late that the result is too large, so bound its size first. */
    const double modes =
        (double)hlsing_fourier_degree(base) / FLINT_MAX(hl_fourier_common_mode(base, 0), 1) * power;
    const double bits = (double)(hl_fourier_bits(base) + base->count) * power;
    if ((modes + 1) * bits > 8.0 * HLSING_MAX_EXPRESSION_SIZE)
        return HL_FAIL(p->context, HLSING_ERROR_LIMIT,
                       "expanding this power would pass the limit of %d bytes for an expression",
                       HLSING_MAX_EXPRESSION_SIZE);
    hlsing_fourier raised = {0};
    hlsing_status status = hlsing_fourier_set_rational(p->context, &raised, HLSING_COS, 0, 1, 1);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)power); bit-- > 0 && status == HLSING_OK;) {
        status = hlsing_fourier_multiply(p->context, &raised, &raised, &raised);
        if (status == HLSING_OK && (power >> bit) % 2 == 1)
            status = hlsing_fourier_multiply(p->context, &raised, &raised, base);
    }
    return hl_fourier_commit(base, &raised, status);
}

static hlsing_status parse_wave(parser *p, hlsing_fourier *result, hlsing_basis basis)
{
    int power = 1;
    HL_TRY(parse_power(p, &power));
    const char *closer = accept(p, "(") ? ")" : accept(p, "[") ? "]" : NULL;
    const int sign = closer != NULL && accept_minus(p) && basis == HLSING_SIN ? -1 : 1;
    int mode = 1;
    p->cursor = hl_skip_spaces(p->cursor);
    if (hl_is_digit(*p->cursor) || *p->cursor == '.') {
        HL_TRY(parse_integer(p, &mode, "mode k in sin(kz) or cos(kz)", HLSING_MAX_MODE));
        accept_times(p);
    }
    if (!accept(p, "z"))
        return expected(p, "an angle kz with a whole number k");
    if (closer != NULL && !accept(p, closer))
        return expected(p, "a closing bracket after the angle kz");
    if (closer == NULL && (is_next(p, "^") || is_next(p, "**") || is_next(p, "\u00b2")))
        return HL_FAIL(p->context, HLSING_ERROR_SYNTAX,
                       "a power after an angle without brackets is ambiguous; write sin(z)^2");
    if (mode > 0 || basis == HLSING_COS)
        HL_TRY(hlsing_fourier_set_rational(p->context, result, basis, mode, sign, 1));
    return raise_to(p, result, power);
}

static hlsing_status parse_constant(parser *p, hlsing_fourier *result)
{
    hl_number value;
    hl_number_init(&value);
    hlsing_status status = *p->cursor == '['
                               ? hl_scan_number(p->context, &value, &p->cursor)
                               : hl_scan_decimal(p->context, value.rational, NULL, &p->cursor);
    if (status == HLSING_OK)
        status = hl_fourier_put(p->context, result, HLSING_COS, 0, &value);
    hl_number_clear(&value);
    return status;
}

/* Each parse function is given a zero result, which its caller clears. */
static hlsing_status parse_atom(parser *p, hlsing_fourier *result)
{
    if (accept(p, "(")) {
        HL_TRY(parse_sum(p, result));
        return accept(p, ")") ? HLSING_OK : expected(p, "')'");
    }
    if (!is_next(p, "sinh") && accept(p, "sin"))
        return parse_wave(p, result, HLSING_SIN);
    if (!is_next(p, "cosh") && accept(p, "cos"))
        return parse_wave(p, result, HLSING_COS);
    if (hl_is_digit(*p->cursor) || *p->cursor == '.' || *p->cursor == '[')
        return parse_constant(p, result);
    return expected(p, "a number, sin, cos or '('");
}

static hlsing_status parse_factor(parser *p, hlsing_fourier *result)
{
    if (++p->depth > HLSING_MAX_EXPRESSION_DEPTH)
        return HL_FAIL(p->context, HLSING_ERROR_LIMIT, "the nesting is deeper than the limit of %d",
                       HLSING_MAX_EXPRESSION_DEPTH);
    const bool negative = accept_minus(p);
    if (negative || accept(p, "+")) {
        const hlsing_fourier zero = {0};
        HL_TRY(parse_factor(p, result));
        HL_TRY(hl_fourier_combine(p->context, result, &zero, negative ? -1 : 1, result));
    } else {
        int power = 1;
        HL_TRY(parse_atom(p, result));
        HL_TRY(parse_power(p, &power));
        HL_TRY(raise_to(p, result, power));
    }
    p->depth--;
    return HLSING_OK;
}

static hlsing_status invert_constant(parser *p, hlsing_fourier *divisor)
{
    if (hlsing_fourier_degree(divisor) > 0)
        return HL_FAIL(p->context, HLSING_ERROR_DOMAIN, "the divisor must be a constant");
    if (divisor->count == 0 || hl_number_contains_zero(&divisor->harmonics->value))
        return HL_FAIL(p->context, HLSING_ERROR_DOMAIN, "division by zero");
    hl_number_invert(&divisor->harmonics->value, &divisor->harmonics->value, divisor->precision);
    return HLSING_OK;
}

/* A number cannot follow without a sign, or "1 2/3" would pass for 2/3. */
static bool is_implied_product(parser *p)
{
    return is_next(p, "(") || is_letter(*p->cursor);
}

static hlsing_status parse_product(parser *p, hlsing_fourier *result)
{
    HL_TRY(parse_factor(p, result));
    hlsing_status status = HLSING_OK;
    while (status == HLSING_OK) {
        const bool divides = accept(p, "/");
        if (!divides && !accept_times(p) && !is_implied_product(p))
            break;
        const char *start = hl_skip_spaces(p->cursor);
        hlsing_fourier factor = {0};
        status = parse_factor(p, &factor);
        if (status == HLSING_OK && divides) {
            status = invert_constant(p, &factor);
            if (status != HLSING_OK)
                p->cursor = start;
        }
        if (status == HLSING_OK)
            status = hlsing_fourier_multiply(p->context, result, result, &factor);
        hl_fourier_clear(&factor);
    }
    return status;
}

/* Adds in place: a merge for each term would make long sums quadratic. */
static hlsing_status accumulate(parser *p, hlsing_fourier *sum, int sign, hlsing_fourier *term)
{
    sum->precision = FLINT_MAX(sum->precision, term->precision);
    for (int i = 0; i < term->count; i++) {
        hl_harmonic *next = term->harmonics + i;
        hl_number_scale(&next->value, &next->value, sign, 1, sum->precision);
        hl_number_add(&next->value, &next->value, hl_fourier_find(sum, next->basis, next->mode),
                      sum->precision);
        HL_TRY(hl_fourier_put(p->context, sum, next->basis, next->mode, &next->value));
    }
    return HLSING_OK;
}

static hlsing_status parse_sum(parser *p, hlsing_fourier *result)
{
    hlsing_status status = parse_product(p, result);
    while (status == HLSING_OK) {
        const bool negative = accept_minus(p);
        if (!negative && !accept(p, "+"))
            break;
        hlsing_fourier term = {0};
        status = parse_product(p, &term);
        if (status == HLSING_OK)
            status = accumulate(p, result, negative ? -1 : 1, &term);
        hl_fourier_clear(&term);
    }
    return status;
}

static int column_of(const char *cursor, const char *expression)
{
    int column = 1;
    for (; expression < cursor; expression++)
        column += (*expression & 0xC0) != 0x80;
    return column;
}

hlsing_status hlsing_fourier_parse(hlsing_context *context, hlsing_fourier *fourier,
                                   const char *expression)
{
    HL_REQUIRE_POINTER(context, fourier);
    HL_REQUIRE_POINTER(context, expression);
    HL_TRY(hl_check_limit(context, "the length of the expression", (int64_t)strlen(expression), 0,
                          HLSING_MAX_EXPRESSION_SIZE));
    parser p = {.context = context, .cursor = expression};
    hlsing_fourier parsed = {0};
    hlsing_status status = parse_sum(&p, &parsed);
    if (status == HLSING_OK && *hl_skip_spaces(p.cursor) != '\0')
        status = expected(&p, "an operator or the end");
    if (status != HLSING_OK)
        hl_set_message(context, "column %d: %s", column_of(p.cursor, expression), context->message);
    return hl_fourier_commit(fourier, &parsed, status);
}
