#include "text/span.h"

#include <string.h>

#include "base/memory.h"

bool hl_is_among(char c, const char *characters)
{
    return c != '\0' && strchr(characters, c) != NULL;
}

static hl_span after(hl_span span, int count)
{
    return (hl_span){span.text + count, span.length - count, span.line};
}

hl_span hl_span_skip(hl_span span, const char *characters)
{
    while (span.length > 0 && hl_is_among(span.text[0], characters))
        span = after(span, 1);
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

bool hl_next_field(hl_span *field, hl_span *rest, char separator)
{
    const char single[] = {separator, '\0'};
    const char *stops = separator == ' '                ? " \t=|"
                        : separator == HL_ANY_SEPARATOR ? " \t=|,;\""
                                                        : single;
    const bool comes_in_runs = stops != single;
    if (comes_in_runs)
        *rest = hl_span_skip(*rest, stops);
    if (rest->length < (comes_in_runs ? 1 : 0))
        return false;

    const hl_span start = hl_span_skip(*rest, separator == '\t' ? " " : " \t");
    const bool has_quotes = start.length > 0 && start.text[0] == '"';
    bool is_quoted = false;
    int length = 0;
    for (; length < start.length && (is_quoted || !hl_is_among(start.text[length], stops));
         length++)
        is_quoted ^= has_quotes && start.text[length] == '"';
    *field = unquoted(hl_span_trim((hl_span){start.text, length, start.line}));
    *rest = after(start, length);
    if (rest->length > 0)
        *rest = after(*rest, 1);
    else
        rest->length = -1; /* unlike 0, which leaves an empty last field */
    return true;
}
