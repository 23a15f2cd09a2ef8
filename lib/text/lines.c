#include "text/lines.h"

#include <string.h>

#include "base/memory.h"
#include "text/literal.h"

static bool is_among(char c, const char *characters)
{
    return c != '\0' && strchr(characters, c) != NULL;
}

static hl_span after(hl_span span, int count)
{
    return (hl_span){span.text + count, span.length - count, span.line};
}

static hl_span without_leading(hl_span span, const char *characters)
{
    while (span.length > 0 && is_among(span.text[0], characters))
        span = after(span, 1);
    return span;
}

int hl_excerpt_length(hl_span span)
{
    int length = span.length < 40 ? span.length : 40;
    while (length > 0 && length < span.length && (span.text[length] & 0xC0) == 0x80)
        length--; /* not inside a UTF-8 character */
    return length;
}

hl_span hl_span_trim(hl_span span)
{
    span = without_leading(span, " \t");
    while (span.length > 0 && is_among(span.text[span.length - 1], " \t"))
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
    return without_leading(span, characters).length == 0;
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
        *rest = without_leading(*rest, stops);
    if (rest->length < (comes_in_runs ? 1 : 0))
        return false;

    const hl_span start = without_leading(*rest, separator == '\t' ? " " : " \t");
    const bool has_quotes = start.length > 0 && start.text[0] == '"';
    bool is_quoted = false;
    int length = 0;
    for (; length < start.length && (is_quoted || !is_among(start.text[length], stops)); length++)
        is_quoted ^= has_quotes && start.text[length] == '"';
    *field = unquoted(hl_span_trim((hl_span){start.text, length, start.line}));
    *rest = after(start, length);
    if (rest->length > 0)
        *rest = after(*rest, 1);
    else
        rest->length = -1; /* unlike 0, which leaves an empty last field */
    return true;
}

/* A spreadsheet's "#DIV/0!" stands for a value, and must not vanish as a comment would. */
static bool is_spreadsheet_error(const char *text)
{
    static const char *const errors[] = {"#DIV/0", "#N/A",  "#NAME?", "#NULL!",
                                         "#NUM!",  "#REF!", "#VALUE!"};
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        if (strncmp(text, errors[i], strlen(errors[i])) == 0)
            return true;
    return false;
}

static bool starts_comment(hl_span line, int at)
{
    const char *text = line.text + at;
    if (at > 0 && !is_among(text[-1], " \t"))
        return false;
    if (text[0] == '%') /* not the unit in "5 %" */
        return at == 0 || at + 1 < line.length;
    if (text[0] == '#')
        return !is_spreadsheet_error(text);
    return text[0] == '!' || strncmp(text, "//", 2) == 0 || strncmp(text, "```", 3) == 0;
}

static int length_before_comment(hl_span line)
{
    bool is_quoted = false;
    int length = 0;
    for (; length < line.length && (is_quoted || !starts_comment(line, length)); length++)
        is_quoted ^= line.text[length] == '"';
    return length;
}

static hl_line classified(hl_span span, hl_span comment_above)
{
    int words = 0;
    int numbers = 0;
    bool starts_with_number = false;
    for (hl_span word, rest = span; hl_next_field(&word, &rest, HL_ANY_SEPARATOR); words++) {
        numbers += hl_is_number(word);
        starts_with_number |= words == 0 && numbers == 1;
    }
    const bool is_numeric = numbers > 0 && 2 * numbers >= words;
    return (hl_line){span, comment_above, is_numeric, is_numeric && starts_with_number};
}

hlsing_status hl_split_lines(hlsing_context *context, hl_lines *lines, const char *text)
{
    hl_span comment = {text, 0, 0};
    for (int number = 1; *text != '\0'; number++) {
        const hl_span raw = {text, (int)strcspn(text, "\n"), number};
        text += raw.length + (text[raw.length] == '\n');
        const hl_span whole = hl_span_trim(raw);
        const hl_span span =
            hl_span_trim((hl_span){whole.text, length_before_comment(whole), number});
        if (span.length == 0 && !hl_span_has_only(whole, "#%!/`-= \t"))
            comment = without_leading(whole, "#%!/ \t");
        if (hl_span_has_only(span, ",; \t"))
            continue;
        if (number % 65536 == 0)
            HL_TRY(hl_progress(context, "reading the table", 0));
        hl_line *items =
            hl_reserve(context, lines->items, &lines->capacity, lines->count + 1, sizeof *items);
        if (items == NULL)
            return HLSING_ERROR_MEMORY;
        lines->items = items;
        items[lines->count++] = classified(span, comment);
        comment.length = 0;
    }
    return HLSING_OK;
}

const hl_line *hl_typical_line(const hl_lines *lines)
{
    int64_t data = 0;
    int64_t numeric = 0;
    for (int64_t i = 0; i < lines->count; i++) {
        data += lines->items[i].is_data;
        numeric += lines->items[i].is_numeric;
    }
    int64_t to_pass = (data > 0 ? data : numeric) / 2;
    for (int64_t i = 0; i < lines->count; i++) {
        const hl_line *line = lines->items + i;
        if ((data > 0 ? line->is_data : line->is_numeric) && to_pass-- == 0)
            return line;
    }
    return NULL;
}
