#include "fourier/expression/parse.h"

#include <string.h>

#include "base/decimal.h"

enum {
    UNCOUNTED_DEPTH = 2, /* the innermost sin(-z) or ^(2) is not nesting */
    LONGEST_QUOTE = 20
};

typedef struct {
    hl_pass *pass;
    const char *cursor;
    int depth;
    const char *variable; /* the name that z goes by, once it has been seen */
} parser;

/* Each parse function is given a zero result, which its caller clears. */
typedef hlsing_status (*rule)(parser *p, hl_value *result);
static hlsing_status parse_sum(parser *p, hl_value *result);
static hlsing_status parse_factor(parser *p, hl_value *result);

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Matches without regard to case. Tokens are given in lower case. */
static bool starts_with(const char *text, const char *token)
{
    for (size_t i = 0; token[i] != '\0'; i++)
        if (text[i] != token[i] && !(is_letter(token[i]) && text[i] == token[i] - 32))
            return false;
    return true;
}

/* Moves to the next token, which takes the blame for whatever fails next. */
static const char *next(parser *p)
{
    p->cursor = hl_skip_spaces(p->cursor);
    return p->pass->place = p->cursor;
}

static bool is_next(parser *p, const char *token)
{
    return starts_with(next(p), token);
}

static bool accept(parser *p, const char *token)
{
    const bool found = is_next(p, token);
    if (found)
        p->cursor += strlen(token);
    return found;
}

/* Text pasted from a paper has its own signs. */
static bool accept_minus(parser *p)
{
    return accept(p, "-") || accept(p, "\u2212");
}

static bool accept_times(parser *p)
{
    return accept(p, "*") || accept(p, "\u00b7") || accept(p, "\u00d7");
}

static bool accept_pi(parser *p)
{
    return accept(p, "pi") || accept(p, "\u03c0");
}

static bool is_pi_next(parser *p)
{
    return is_next(p, "pi") || is_next(p, "\u03c0");
}

static bool is_decimal_next(parser *p)
{
    return hl_is_digit(*next(p)) || *p->cursor == '.';
}

/* For an operation whose operands have been read, and which began here. */
static hl_pass *at(const parser *p, const char *place)
{
    p->pass->place = place;
    return p->pass;
}

static int token_length(const char *token)
{
    int length = 1;
    while (length < LONGEST_QUOTE &&
           ((is_letter(token[0]) && is_letter(token[length])) || (token[length] & 0xC0) == 0x80))
        length++;
    return length;
}

static hlsing_status expected(parser *p, const char *wanted)
{
    hlsing_context *context = p->pass->context;
    if (*next(p) == '\0')
        return HL_FAIL(context, HLSING_ERROR_SYNTAX, "expected %s, but the expression ends",
                       wanted);
    return HL_FAIL(context, HLSING_ERROR_SYNTAX, "expected %s, but found '%.*s'", wanted,
                   token_length(p->cursor), p->cursor);
}

/* Reads an operand, and combines the result with it. */
static hlsing_status parse_operand(parser *p, hl_value *result, rule parse,
                                   hlsing_status (*combine)(hl_pass *, hl_value *, hl_value *))
{
    const char *start = next(p);
    hl_value operand = {0};
    hlsing_status status = parse(p, &operand);
    if (status == HLSING_OK)
        status = combine(at(p, start), result, &operand);
    hl_value_clear(&operand);
    return status;
}

static hlsing_status parse_number(parser *p, hl_value *result)
{
    hlsing_context *context = p->pass->context;
    hl_number number;
    hl_number_init(&number);
    hlsing_status status = *next(p) == '['
                               ? hl_scan_number(context, &number, &p->cursor)
                               : hl_scan_decimal(context, number.rational, NULL, &p->cursor);
    p->pass->place = p->cursor;
    if (status == HLSING_OK)
        status = hl_value_set_number(p->pass, result, &number);
    hl_number_clear(&number);
    return status;
}

static hlsing_status parse_pi(parser *p, hl_value *result)
{
    accept_pi(p);
    return hl_value_set_pi(p->pass, result);
}

static hlsing_status parse_variable(parser *p, hl_value *result)
{
    const char *name = is_next(p, "x") ? "x" : "z";
    if (!accept(p, name))
        return expected(p, "an angle kz, or an argument in brackets");
    if (p->variable != NULL && *p->variable != *name)
        return HL_FAIL(p->pass->context, HLSING_ERROR_SYNTAX,
                       "the data depend on one variable; call it z or x throughout");
    p->variable = name;
    return hl_value_set_z(p->pass, result);
}

static hlsing_status parse_bare_angle(parser *p, hl_value *result)
{
    HL_TRY(is_decimal_next(p) ? parse_number(p, result)
                              : hl_value_set_fraction(p->pass, result, 1, 1));
    accept_times(p);
    if (is_pi_next(p)) {
        HL_TRY(parse_operand(p, result, parse_pi, hl_value_multiply));
        accept_times(p);
    }
    HL_TRY(parse_operand(p, result, parse_variable, hl_value_multiply));
    if (is_next(p, "^") || is_next(p, "**") || is_next(p, "\u00b2"))
        return HL_FAIL(p->pass->context, HLSING_ERROR_SYNTAX,
                       "a power after an angle without brackets is ambiguous; write sin(z)^2");
    return HLSING_OK;
}

/* Without brackets log10(2) would pass for 2 log(10), and sqrt 2z for z sqrt(2). */
static hlsing_status parse_argument(parser *p, hl_value *result, bool may_be_bare)
{
    const char *closer = accept(p, "(") ? ")" : accept(p, "[") ? "]" : NULL;
    if (closer == NULL)
        return may_be_bare ? parse_bare_angle(p, result)
                           : expected(p, "an argument in brackets, as in log(2)");
    HL_TRY(parse_sum(p, result));
    return accept(p, closer) ? HLSING_OK : expected(p, "a closing bracket after the argument");
}

/* Gives 1 if there is none. */
static int accept_superscript(parser *p)
{
    return accept(p, "\u00b2") ? 2 : accept(p, "\u00b3") ? 3 : 1;
}

static bool accept_caret(parser *p)
{
    return accept(p, "^") || accept(p, "**");
}

/* The power in sin^2 z. It is whole and unsigned, as sin^-1 may mean the inverse function. */
static hlsing_status parse_function_power(parser *p, int *power)
{
    *power = accept_superscript(p);
    if (*power > 1 || !accept_caret(p))
        return HLSING_OK;
    const bool is_bracketed = accept(p, "(");
    if (!hl_is_digit(*next(p)))
        return expected(p, "a whole power from 0 after the name of a function");
    for (*power = 0; hl_is_digit(*p->cursor); p->cursor++)
        *power = FLINT_MIN(10 * *power + (*p->cursor - '0'), HLSING_MAX_EXPONENT + 1);
    if (*p->cursor == '.' || (is_bracketed && !accept(p, ")")))
        return expected(p, "the end of a whole power");
    return HLSING_OK;
}

static hlsing_status parse_call(parser *p, hl_value *result, const hl_function *function)
{
    const char *start = p->cursor;
    int power = 1;
    p->cursor += strlen(function->name);
    HL_TRY(parse_function_power(p, &power));
    HL_TRY(parse_argument(p, result, function->takes_angle));
    HL_TRY(hl_value_call(at(p, start), result, function));
    return power == 1 ? HLSING_OK : hl_value_raise_to(p->pass, result, power, 1);
}

/* abs is the root of the square, and has the same kinks. */
static hlsing_status parse_root(parser *p, hl_value *result, int inner_power)
{
    const char *start = p->pass->place;
    HL_TRY(parse_argument(p, result, false));
    HL_TRY(hl_value_raise_to(at(p, start), result, inner_power, 1));
    return hl_value_raise_to(p->pass, result, 1, 2);
}

/* The one with the longest name that starts the text, or NULL. */
static const hl_function *find_function(const char *text)
{
    const hl_function *found = NULL;
    for (const hl_function *function = hl_functions; function->name != NULL; function++)
        if (starts_with(text, function->name) &&
            (found == NULL || strlen(function->name) > strlen(found->name)))
            found = function;
    return found;
}

/* Names may be run together, as in 2sinzcosz, but erf is not e times something. */
static hlsing_status check_word(parser *p)
{
    static const char *const others[] = {"sqrt", "abs", "pi", "e", "x", "z"};
    const char *word = next(p);
    if (!is_letter(*word) || (p->variable != NULL && is_letter(word[-1])))
        return HLSING_OK;
    for (const char *rest = word; is_letter(*rest);) {
        const hl_function *function = find_function(rest);
        const char *name = function != NULL ? function->name : NULL;
        for (size_t i = 0; name == NULL && i < sizeof others / sizeof *others; i++)
            name = starts_with(rest, others[i]) ? others[i] : NULL;
        if (name == NULL)
            return HL_FAIL(p->pass->context, HLSING_ERROR_SYNTAX,
                           "'%.*s' is not a known name; there are z or x, pi, e, sin, cos, tan, "
                           "exp, log, sqrt, abs, sinh, cosh, tanh, sech and atan",
                           token_length(word), word);
        rest += strlen(name);
    }
    return HLSING_OK;
}

static hlsing_status parse_atom(parser *p, hl_value *result)
{
    if (accept(p, "(")) {
        HL_TRY(parse_sum(p, result));
        return accept(p, ")") ? HLSING_OK : expected(p, "')'");
    }
    if (is_decimal_next(p) || is_next(p, "["))
        return parse_number(p, result);
    HL_TRY(check_word(p));
    const hl_function *function = find_function(p->cursor);
    if (function != NULL)
        return parse_call(p, result, function);
    if (accept(p, "sqrt"))
        return parse_root(p, result, 1);
    if (accept(p, "abs"))
        return parse_root(p, result, 2);
    if (is_pi_next(p))
        return parse_pi(p, result);
    if (accept(p, "e"))
        return hl_value_set_e(p->pass, result);
    if (is_next(p, "z") || is_next(p, "x"))
        return parse_variable(p, result);
    return expected(p, "a number, a name or '('");
}

static hlsing_status parse_power(parser *p, hl_value *result)
{
    HL_TRY(parse_atom(p, result));
    const int power = accept_superscript(p);
    if (power > 1)
        return hl_value_raise_to(p->pass, result, power, 1);
    return accept_caret(p) ? parse_operand(p, result, parse_factor, hl_value_raise) : HLSING_OK;
}

static hlsing_status parse_factor(parser *p, hl_value *result)
{
    if (++p->depth > HLSING_MAX_EXPRESSION_DEPTH + UNCOUNTED_DEPTH)
        return HL_FAIL(p->pass->context, HLSING_ERROR_LIMIT,
                       "the nesting is deeper than the limit of %d", HLSING_MAX_EXPRESSION_DEPTH);
    const bool is_negative = accept_minus(p);
    HL_TRY(is_negative || accept(p, "+") ? parse_factor(p, result) : parse_power(p, result));
    p->depth--;
    return is_negative ? hl_value_negate(p->pass, result) : HLSING_OK;
}

static hlsing_status divide(hl_pass *pass, hl_value *value, hl_value *divisor)
{
    HL_TRY(hl_value_raise_to(pass, divisor, -1, 1));
    return hl_value_multiply(pass, value, divisor);
}

static hlsing_status subtract(hl_pass *pass, hl_value *value, hl_value *term)
{
    HL_TRY(hl_value_negate(pass, term));
    return hl_value_add(pass, value, term);
}

/* A number cannot follow without a sign, or "1 2/3" would pass for 2/3. */
static bool is_implied_product(parser *p)
{
    return is_next(p, "(") || is_letter(*p->cursor) || is_pi_next(p);
}

static hlsing_status parse_product(parser *p, hl_value *result)
{
    HL_TRY(parse_factor(p, result));
    for (;;) {
        const bool divides = accept(p, "/");
        if (!divides && !accept_times(p) && !is_implied_product(p))
            return HLSING_OK;
        HL_TRY(parse_operand(p, result, parse_factor, divides ? divide : hl_value_multiply));
        if (divides && is_pi_next(p))
            return HL_FAIL(p->pass->context, HLSING_ERROR_SYNTAX,
                           "pi after a divisor is ambiguous; write 1/(2 pi) or pi/2");
    }
}

static hlsing_status parse_sum(parser *p, hl_value *result)
{
    HL_TRY(parse_product(p, result));
    for (;;) {
        const bool is_negative = accept_minus(p);
        if (!is_negative && !accept(p, "+"))
            return HLSING_OK;
        HL_TRY(parse_operand(p, result, parse_product, is_negative ? subtract : hl_value_add));
    }
}

hlsing_status hl_parse(hl_pass *pass, hl_value *value, const char *text)
{
    parser p = {pass, .cursor = text};
    HL_TRY(parse_sum(&p, value));
    if (*next(&p) != '\0')
        return expected(&p, "an operator or the end");
    return hl_value_finish(at(&p, NULL), value);
}
