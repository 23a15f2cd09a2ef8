/* A power series as computer algebra prints it: "1 - x/2 + 3*x^2/8 + O(x^3)".
 *
 * A term is a product or quotient of at most two numbers and of powers of one variable, in any
 * order and with any brackets. The powers that have no term are zero. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "text/table.h"

enum {
    MOST_BRACKETS = 4, /* around a factor; no program prints more than two */
    FEWEST_TERMS = 3   /* fewer may be a formula in a title, or a complex number */
};

typedef struct {
    hl_span parts[2]; /* the numerator and the denominator, each of which may be empty */
    int64_t power;
    bool is_negative;
    bool is_remainder; /* O(x^n) */
} term;

typedef struct {
    hlsing_context *context;
    const hl_line *line;
    const hl_line *last;
    hl_span rest; /* of the line */
    hl_span variable;
    term *terms;
    int64_t count;
    int64_t capacity;
} sum_reader;

/* Goes on to the next line only if the token starts it. */
static bool accept(sum_reader *self, const char *token)
{
    hl_span rest = hl_span_skip(self->rest, " \t\\");
    const bool wraps = rest.length == 0 && self->line < self->last;
    if (wraps)
        rest = self->line[1].span;
    const int length = (int)strlen(token);
    if (rest.length < length || memcmp(rest.text, token, (size_t)length) != 0)
        return false;
    self->line += wraps;
    self->rest = hl_span_after(rest, length);
    return true;
}

static hl_span take(sum_reader *self, int length)
{
    const hl_span taken = {self->rest.text, length, self->rest.line};
    self->rest = hl_span_after(self->rest, length);
    return taken;
}

/* Not by hl_literal_length(), to which 2q+3 is 2000 and 1/x is no number. */
static int number_length(hl_span rest)
{
    static const char *const markers[] = {"e", "E", "*^", "*10^"};
    const char *end = hl_span_skip(rest, HL_DIGITS ".`").text;
    for (size_t i = 0; i < sizeof markers / sizeof *markers; i++) {
        const size_t length = strlen(markers[i]);
        if (strncmp(end, markers[i], length) != 0)
            continue;
        const char *exponent = end + length + hl_is_among(end[length], "+-");
        if (hl_is_digit(*exponent))
            end = exponent + strspn(exponent, HL_DIGITS);
    }
    return (int)(end - rest.text);
}

static int accept_superscript(sum_reader *self)
{
    static const char *const digits[] = {"\u2070", "\u00B9", "\u00B2", "\u00B3", "\u2074",
                                         "\u2075", "\u2076", "\u2077", "\u2078", "\u2079"};
    for (int digit = 0; digit < 10; digit++)
        if (accept(self, digits[digit]))
            return digit;
    return -1;
}

/* Gives 1 if there is none, and at most HLSING_MAX_TERMS, which is past the limit. */
static bool read_exponent(sum_reader *self, int64_t *exponent)
{
    *exponent = -1;
    for (int digit; (digit = accept_superscript(self)) >= 0;)
        *exponent = FLINT_MIN(10 * FLINT_MAX(*exponent, 0) + digit, HLSING_MAX_TERMS);
    if (*exponent >= 0 || !(accept(self, "^") || accept(self, "**"))) {
        *exponent = *exponent < 0 ? 1 : *exponent;
        return true;
    }
    const bool has_brackets = accept(self, "(") || accept(self, "{");
    const bool is_negative = accept(self, "-");
    accept(self, "");
    const hl_span digits =
        take(self, self->rest.length - hl_span_skip(self->rest, HL_DIGITS).length);
    *exponent =
        FLINT_MIN(strtoll(digits.text, NULL, 10), HLSING_MAX_TERMS) * (is_negative ? -1 : 1);
    return digits.length > 0 && !(self->rest.text[0] == '.' && hl_is_digit(self->rest.text[1])) &&
           (!has_brackets || accept(self, ")") || accept(self, "}"));
}

static bool is_in_name(char c)
{
    return (hl_is_alphanumeric(c) && (c & 0x80) == 0) || c == '_';
}

/* Of a name in ASCII, or of a Greek letter. */
static int name_length(hl_span rest)
{
    int length = rest.length > 1 && hl_is_among(rest.text[0], "\xCE\xCF") ? 2 : 0;
    while (length < rest.length && is_in_name(rest.text[length]))
        length++;
    return length;
}

/* Of the "(x - 1)" that is the variable of a series about another point; 0 if it is not there. */
static int shifted_length(hl_span rest)
{
    const hl_span name = hl_span_skip(rest, "(");
    if (name.length != rest.length - 1 || !hl_is_letter(name.text[0]))
        return 0;
    const hl_span sign = hl_span_skip(hl_span_after(name, name_length(name)), " ");
    const hl_span end = hl_span_skip(sign, HL_DIGITS "+-./ ");
    return end.length > 0 && hl_is_among(sign.text[0], "+-") && end.text[0] == ')'
               ? rest.length - end.length + 1
               : 0;
}

static bool read_variable(sum_reader *self, term *result, bool divides)
{
    const int length = FLINT_MAX(name_length(self->rest), shifted_length(self->rest));
    const hl_span name = take(self, length);
    if (self->variable.length == 0)
        self->variable = name;
    int64_t exponent = 0;
    if (length == 0 || !hl_spans_equal(name, self->variable) || !read_exponent(self, &exponent))
        return false;
    result->power += divides ? -exponent : exponent;
    return true;
}

static bool read_product(sum_reader *self, term *result, bool divides, int depth);

static bool read_factor(sum_reader *self, term *result, bool divides, int depth)
{
    result->is_negative ^= !accept(self, "+") && accept(self, "-");
    accept(self, "");
    if (shifted_length(self->rest) == 0 && accept(self, "("))
        return depth < MOST_BRACKETS && read_product(self, result, divides, depth + 1) &&
               accept(self, ")");
    if (self->rest.length == 0 || !hl_is_among(self->rest.text[0], HL_DIGITS "."))
        return read_variable(self, result, divides);
    const bool is_free = result->parts[divides].length == 0;
    result->parts[divides] = take(self, number_length(self->rest));
    return is_free;
}

static bool read_product(sum_reader *self, term *result, bool divides, int depth)
{
    for (bool inverts = false; read_factor(self, result, divides != inverts, depth);) {
        const hl_span next = hl_span_skip(self->rest, " ");
        inverts = accept(self, "//") || accept(self, "/");
        if (!inverts && !accept(self, "*") && !accept(self, "\u00B7") &&
            !(next.length > 0 && hl_is_letter(next.text[0])) && shifted_length(next) == 0)
            return true;
    }
    return false;
}

static bool read_term(sum_reader *self, term *result)
{
    int64_t exponent = 1;
    result->is_remainder = accept(self, "O(") || accept(self, "O[") || accept(self, "\U0001D4AA(");
    if (!read_product(self, result, false, 0) ||
        (result->is_remainder &&
         !((accept(self, ")") || accept(self, "]")) && read_exponent(self, &exponent))) ||
        llabs(result->power) > HLSING_MAX_TERMS)
        return false;
    result->power *= exponent;
    return true;
}

static bool accept_dots(sum_reader *self)
{
    return accept(self, "...") || accept(self, ". . .") || accept(self, "cdots") ||
           accept(self, "ldots");
}

/* Reads terms for as long as signs join them. */
static hlsing_status read_terms(sum_reader *self, bool *is_whole)
{
    self->count = self->variable.length = 0;
    *is_whole = false;
    for (bool is_negative = false; !accept_dots(self);) {
        term next = {.is_negative = is_negative};
        if (!read_term(self, &next))
            return HLSING_OK;
        term *terms =
            hl_reserve(self->context, self->terms, &self->capacity, self->count + 1, sizeof *terms);
        if (terms == NULL)
            return HLSING_ERROR_MEMORY;
        self->terms = terms;
        terms[self->count++] = next;
        is_negative = accept(self, "-");
        if (!is_negative && !accept(self, "+"))
            break;
    }
    const hl_span rest = hl_span_trim(self->rest);
    *is_whole = rest.length == 0 || hl_is_among(rest.text[0], ",;:.)$");
    return HLSING_OK;
}

/* Writes the coefficient as one number at `*end`. */
static hl_span spell(char **end, const term *self, int line)
{
    const hl_span pieces[] = {{"-", self->is_negative, 0},
                              {"1", self->parts[0].length == 0, 0},
                              self->parts[0],
                              {"/", self->parts[1].length > 0, 0},
                              self->parts[1]};
    const char *start = *end;
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++)
        for (int k = 0; k < pieces[i].length; k++)
            *(*end)++ = pieces[i].text[k];
    return (hl_span){start, (int)(*end - start), FLINT_MAX(line, self->parts[0].line)};
}

static hlsing_status fill_table(const sum_reader *self, hlsing_table *table, int line)
{
    hlsing_context *context = self->context;
    const term *last = self->terms + self->count - 1;
    int64_t lowest = 0;
    int64_t end = 0;
    for (const term *each = self->terms; each <= last; each++) {
        lowest = FLINT_MIN(lowest, each->power);
        end = FLINT_MAX(end, each->power + !each->is_remainder);
    }
    if (end < FEWEST_TERMS || (last->is_remainder && last->power != end))
        return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                       "line %d: the series is not in rising powers of '%.*s%s'", line,
                       HL_EXCERPT(self->variable));
    HL_TRY(hl_check_limit(context, "the number of terms", end - lowest, 1, HLSING_MAX_TERMS));
    HL_TRY(hl_check_memory(context, "the table", 2.0 * sizeof(hl_span) * (double)(end - lowest)));
    static const char zero[] = "0";
    for (int64_t power = lowest; power < end; power++)
        HL_TRY(hl_spans_append(context, &table->cells, (hl_span){zero, 1, line}));
    table->columns = 1;
    char *spelled = table->spelled =
        hl_allocate(context, table->text.length + self->count * (int64_t)sizeof "-1/", 1);
    if (spelled == NULL)
        return HLSING_ERROR_MEMORY;
    for (const term *each = self->terms; each <= last - last->is_remainder; each++) {
        if (each->is_remainder || table->cells.items[each->power - lowest].text != zero)
            return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                           "line %d: the series has two terms of power %lld", line,
                           (long long)each->power);
        table->cells.items[each->power - lowest] = spell(&spelled, each, line);
    }
    return HLSING_OK;
}

/* After any "f =", "$", "(%o1)/T/" or "series(". */
static hl_span without_wrapper(hl_span line)
{
    hl_span rest = line;
    for (int at = 0; at < line.length && !hl_is_among(line.text[at], "+-"); at++) {
        const bool ends_prompt =
            line.text[at] == ')' && strncmp(line.text, "(%", 2) == 0 && rest.text == line.text;
        const bool opens_call = line.text[at] == '(' && at > 1 && hl_is_letter(line.text[at - 1]) &&
                                hl_is_letter(line.text[at - 2]);
        if (hl_is_among(line.text[at], "=:$") || ends_prompt || opens_call)
            rest = hl_span_after(line, at + 1);
    }
    return strncmp(rest.text, "/T/", 3) == 0 ? hl_span_after(rest, 3) : rest;
}

/* Terminals show exponents on a line of their own, which would pass for a list. */
static bool lacks_exponents(const sum_reader *self)
{
    int64_t linear = 0;
    for (int64_t i = 0; i < self->count; i++)
        linear += self->terms[i].power == 1;
    return linear >= FEWEST_TERMS;
}

/* The series is the sum that holds most of the digits: a shorter one may be a title or an input. */
static hlsing_status find_sum(sum_reader *self, hlsing_table *table, const hl_lines *lines)
{
    int64_t digits = 0;
    for (int64_t i = 0; i < lines->count; i++)
        digits += hl_span_count_digits(lines->items[i].span);
    for (; self->line <= self->last; self->line++) {
        const hl_line *first = self->line;
        bool is_whole = false;
        self->rest = without_wrapper(first->span);
        HL_TRY(read_terms(self, &is_whole));
        if (lacks_exponents(self))
            return HL_FAIL(self->context, HLSING_ERROR_SYNTAX,
                           "line %d: the exponents of the series are not on this line; print it in "
                           "plain form, with ^",
                           first->span.line);
        int64_t held = 0;
        for (const hl_line *line = first; line <= self->line; line++)
            held += hl_span_count_digits(line->span);
        const bool ends_at_once =
            self->count + !is_whole < FEWEST_TERMS &&
            (is_whole || self->count == 0 || !hl_span_has_any(self->rest, "^") ||
             !hl_span_has_any(self->rest, "+"));
        if (ends_at_once || self->variable.length == 0 || 2 * held <= digits)
            continue;
        if (!is_whole)
            return HL_FAIL(self->context, HLSING_ERROR_SYNTAX,
                           "line %d: a term of the series is not a plain number times a power of "
                           "'%.*s%s', at '%.*s%s'",
                           self->rest.line, HL_EXCERPT(self->variable), HL_EXCERPT(self->rest));
        for (const hl_line *line = lines->items; line <= self->last; line++)
            if ((line < first || line > self->line) && hl_span_has_any(line->span, "+-"))
                hl_note_skipped(self->context, table, line->span);
        return fill_table(self, table, first->span.line);
    }
    return HLSING_OK;
}

hlsing_status hl_read_sum(hlsing_context *context, hlsing_table *table, const hl_lines *lines)
{
    const char *text = table->text.text;
    if (!(strchr(text, '^') || strstr(text, "**") || strstr(text, "\u00B2") || strstr(text, " + ")))
        return HLSING_OK;
    sum_reader self = {context, lines->items, .last = lines->items + lines->count - 1};
    const hlsing_status status = find_sum(&self, table, lines);
    free(self.terms);
    return status;
}
