/* Text as lines without comments, and lines as fields. */
#ifndef HL_TEXT_LINES_H
#define HL_TEXT_LINES_H

#include "base/context.h"

/* A stretch of a NUL-terminated text. */
typedef struct {
    const char *text;
    int length;
    int line;
} hl_span;

/* Arguments for "%.*s%s" that show the start of a span in a message. */
#define HL_EXCERPT(span) hl_excerpt_length(span), (span).text, (span).length > 40 ? "..." : ""
int hl_excerpt_length(hl_span span);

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

typedef struct {
    hl_span span;          /* trimmed, and never empty */
    hl_span comment_above; /* which may name the columns */
    bool is_numeric;       /* at least half of its words are numbers */
    bool is_data;          /* and so is the first */
} hl_line;

/* Starts as {0}; its owner frees the items. */
typedef struct {
    hl_line *items;
    int64_t count;
    int64_t capacity;
} hl_lines;

/* Leaves out blank lines and comments. */
hlsing_status hl_split_lines(hlsing_context *context, hl_lines *lines, const char *text);

/* A numeric line from the middle, far from titles and footers; NULL if there is none. */
const hl_line *hl_typical_line(const hl_lines *lines);

#endif
