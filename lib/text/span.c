#include "text/span.h"

#include <string.h>

#include "base/memory.h"

hl_span hl_span_skip(hl_span span, const char *characters)
{
    while (span.length > 0 && hl_is_among(span.text[0], characters))
        span = hl_span_after(span, 1);
    return span;
}

int hl_excerpt_length(hl_span span)
{
    int length = span.length < HL_EXCERPT_LENGTH ? span.length : HL_EXCERPT_LENGTH;
    while (length > 0 && length < span.length && (span.text[length] & 0xC0) == 0x80)
        length--; /* not inside a UTF-8 character */
    return length;
}

hl_span hl_span_trim(hl_span span)
{
    span = hl_span_skip(span, " \t");
    while (span.length > 0 && hl_is_among(span.text[span.length - 1], " \t"))
        span.length--;
    return span;
}

bool hl_spans_equal(hl_span left, hl_span right)
{
    return left.length == right.length &&
           (left.length == 0 || memcmp(left.text, right.text, (size_t)left.length) == 0);
}

int hl_span_count_digits(hl_span span)
{
    int count = 0;
    for (int i = 0; i < span.length; i++)
        count += hl_is_digit(span.text[i]);
    return count;
}

bool hl_span_has_any(hl_span span, const char *characters)
{
    for (; *characters != '\0' && span.length > 0; characters++)
        if (memchr(span.text, *characters, (size_t)span.length) != NULL)
            return true;
    return false;
}

bool hl_span_has_only(hl_span span, const char *characters)
{
    return hl_span_skip(span, characters).length == 0;
}

bool hl_span_is_one_of(hl_span span, const char *const words[])
{
    for (; *words != NULL; words++) {
        int same = 0;
        while (same < span.length && hl_lower_case(span.text[same]) == (*words)[same])
            same++;
        if (same == span.length && (*words)[same] == '\0')
            return true;
    }
    return false;
}

hlsing_status hl_spans_append(hlsing_context *context, hl_spans *spans, hl_span span)
{
    hl_span *items =
        hl_reserve(context, spans->items, &spans->capacity, spans->count + 1, sizeof *items);
    if (items == NULL)
        return HLSING_ERROR_MEMORY;
    spans->items = items;
    items[spans->count++] = span;
    return HLSING_OK;
}

static hl_span unquoted(hl_span field)
{
    if (field.length < 2 || field.text[0] != '"' || field.text[field.length - 1] != '"')
        return field;
    return hl_span_trim((hl_span){field.text + 1, field.length - 2, field.line});
}

int hl_mark_length(hl_span span, int at)
{
    const char *text = span.text + at;
    const char next = (char)(at + 1 < span.length ? text[1] : ' ');
    if (next == '>' && (*text == '=' || *text == '-'))
        return 2;
    if (*text == ':') /* not that of "12:00" or "1:time" */
        return at == 0 || !hl_is_digit(text[-1]) || !hl_is_alphanumeric(next);
    return *text == '=';
}

static bool comes_in_runs(char separator)
{
    return separator == HL_BLANKS || separator == HL_NAME_BLANKS || separator == HL_ANY_SEPARATOR;
}

static int separator_length(hl_span span, int at, char separator)
{
    const char c = span.text[at];
    if (!comes_in_runs(separator))
        return c == separator;
    if (c == ' ' && separator == HL_NAME_BLANKS && at > 0 && at + 1 < span.length)
        return !hl_is_among(span.text[at + 1], HL_OPENING);
    if (hl_is_among(c, " \t|") || (separator == HL_ANY_SEPARATOR && hl_is_among(c, ",;\"')]}")))
        return 1;
    return hl_mark_length(span, at);
}

static int field_length(hl_span span, char separator)
{
    const bool has_quotes = span.length > 0 && span.text[0] == '"';
    bool is_quoted = false;
    int depth = 0;
    int inside = 0; /* just after the last opening bracket */
    for (int at = 0; at < span.length; at++) {
        const char c = span.text[at];
        if (hl_is_digit(c))
            continue;
        is_quoted ^= has_quotes && c == '"';
        if (is_quoted)
            continue;
        if (depth == 0 && separator_length(span, at, separator) > 0)
            return at;
        if (depth > 0 && separator == HL_ANY_SEPARATOR && hl_mark_length(span, at) > 0)
            return inside;
        if (hl_is_among(c, HL_OPENING)) {
            depth++;
            inside = at + 1;
        }
        depth -= depth > 0 && hl_is_among(c, HL_CLOSING);
    }
    return span.length;
}

bool hl_next_field(hl_span *field, hl_span *rest, char separator)
{
    const bool has_runs = comes_in_runs(separator);
    for (int length;
         has_runs && rest->length > 0 && (length = separator_length(*rest, 0, separator)) > 0;)
        *rest = hl_span_after(*rest, length);
    if (rest->length < (has_runs ? 1 : 0))
        return false;
    const hl_span start = hl_span_skip(*rest, separator == '\t' ? " " : " \t");
    const int length = field_length(start, separator);
    *field = unquoted(hl_span_trim((hl_span){start.text, length, start.line}));
    /* A length of -1 is the end, while 0 leaves an empty last field. */
    *rest = hl_span_after(start, length + !has_runs);
    return true;
}
