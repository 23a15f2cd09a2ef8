/* Stretches of a text, and the fields that they hold. */
#ifndef HL_TEXT_SPAN_H
#define HL_TEXT_SPAN_H

#include "base/context.h"

enum {
    HL_EXCERPT_LENGTH = 40 /* leaves room for the cause on a line of a terminal */
};

static inline char hl_lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool hl_is_among(char c, const char *characters);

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

hl_span hl_span_skip(hl_span span, const char *characters);
hl_span hl_span_trim(hl_span span);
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

/* Takes the next field off `rest`, without its quotes, until none is left. The separator ' '
 * stands for any run of blanks, '=' and '|', and HL_ANY_SEPARATOR for commas and semicolons too. */
#define HL_ANY_SEPARATOR '*'
bool hl_next_field(hl_span *field, hl_span *rest, char separator);

#endif
