/* Stretches of a text, and the fields that they hold. */
#ifndef HL_TEXT_SPAN_H
#define HL_TEXT_SPAN_H

#include "base/decimal.h"

enum {
    HL_EXCERPT_LENGTH = 40 /* leaves room for the cause on a line of a terminal */
};

static inline char hl_lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Bytes outside ASCII count as letters. */
static inline bool hl_is_letter(char c)
{
    return (hl_lower_case(c) >= 'a' && hl_lower_case(c) <= 'z') || (c & 0x80) != 0;
}

static inline bool hl_is_alphanumeric(char c)
{
    return hl_is_letter(c) || hl_is_digit(c);
}

static inline bool hl_is_among(char c, const char *characters)
{
    while (*characters != '\0' && *characters != c)
        characters++;
    return *characters != '\0';
}

#define HL_DIGITS "0123456789"
#define HL_OPENING "([{"
#define HL_CLOSING ")]}"

/* A stretch of a NUL-terminated text. */
typedef struct {
    const char *text;
    int length;
    int line;
} hl_span;

/* Arguments for "%.*s%s" that show the start of a span in a message. */
#define HL_EXCERPT(span)                                                                           \
    hl_excerpt_length(span), (span).text, (span).length > HL_EXCERPT_LENGTH ? "..." : ""
int hl_excerpt_length(hl_span span);

static inline const char *hl_span_end(hl_span span)
{
    return span.text + span.length;
}

/* From the start of one span to the end of another. */
static inline hl_span hl_span_join(hl_span first, hl_span last)
{
    return (hl_span){first.text, (int)(hl_span_end(last) - first.text), first.line};
}

static inline hl_span hl_span_after(hl_span span, int count)
{
    return (hl_span){span.text + count, span.length - count, span.line};
}

hl_span hl_span_skip(hl_span span, const char *characters);
hl_span hl_span_trim(hl_span span);
bool hl_spans_equal(hl_span left, hl_span right);
int hl_span_count_digits(hl_span span);
bool hl_span_has_any(hl_span span, const char *characters);
bool hl_span_has_only(hl_span span, const char *characters);

/* Ignores the case of ASCII letters. The list ends with NULL. */
bool hl_span_is_one_of(hl_span span, const char *const words[]);

/* Starts as {0}; its owner frees the items. */
typedef struct {
    hl_span *items;
    int64_t count;
    int64_t capacity;
} hl_spans;

hlsing_status hl_spans_append(hlsing_context *context, hl_spans *spans, hl_span span);

/* Besides a single character, a separator may be one of these, which come in runs. */
enum {
    HL_BLANKS = ' ',       /* and bars, and the marks of hl_mark_length() */
    HL_NAME_BLANKS = 'n',  /* the same, but a unit in brackets stays with its name */
    HL_ANY_SEPARATOR = '*' /* commas, semicolons, quotes and the brackets around labels too */
};

/* Of the "=", ":", "=>" or "->" that ties a label to its value; 0 if there is none. */
int hl_mark_length(hl_span span, int at);

/* Takes the next field off `rest`, without its quotes, until none is left. What stands in brackets
 * is never split. */
bool hl_next_field(hl_span *field, hl_span *rest, char separator);

#endif
