/* Text as lines without comments. */
#ifndef HL_TEXT_LINES_H
#define HL_TEXT_LINES_H

#include "text/span.h"

typedef struct {
    hl_span span;          /* trimmed, and never empty */
    hl_span comment_above; /* which may name the columns */
    bool is_numeric;       /* at least half of its words are numbers */
    bool is_data;          /* and so is the first */
    bool is_labelled;      /* as "t = 0.1" and "step 1 time 0.1" are */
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

/* Whether a mark such as "=" stands between two fields of a line. */
bool hl_has_mark_between(hl_span first, hl_span second);

#endif
