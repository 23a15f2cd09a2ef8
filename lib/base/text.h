/* A growing string. After a failed allocation it ignores appends, so callers check once. */
#ifndef HL_BASE_TEXT_H
#define HL_BASE_TEXT_H

#include "base/context.h"
#include "base/flint_compat.h"

/* Starts as {.context = context}. */
typedef struct {
    hlsing_context *context;
    char *data; /* NUL-terminated, or NULL while empty */
    int64_t length;
    int64_t capacity;
    hlsing_status status;
} hl_text;

void hl_text_clear(hl_text *text);

void hl_text_append(hl_text *text, const char *string);
void hl_text_append_bytes(hl_text *text, const void *bytes, int64_t count);
void hl_text_append_integer(hl_text *text, slong value);
void hl_text_append_fmpz(hl_text *text, const fmpz_t value);

/* Checks a caller's string buffer. */
hlsing_status hl_check_buffer(hlsing_context *context, const char *buffer, int64_t size);

/* Hands the text to a caller by the snprintf rule, and clears it. */
hlsing_status hl_text_deliver(hl_text *text, char *buffer, int64_t size, int64_t *length);

/* Where to write a further note, after a semicolon, and at most `most_before` bytes in. */
char *hl_next_sentence(char *notes, size_t most_before);

#endif
