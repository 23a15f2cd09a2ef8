#include "text/lines.h"

#include <string.h>

#include "base/memory.h"
#include "text/literal.h"

enum {
    LINES_BETWEEN_REPORTS = 65536
};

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
    if (at > 0 && !hl_is_among(text[-1], " \t"))
        return false;
    if (text[0] == '%' && at > 0) /* not the unit in "5 %" */
        return at + 1 < line.length;
    if (text[0] == '%') /* nor the "%1 = " before a result of PARI */
        return !hl_is_digit(text[1]) ||
               strncmp(text + 1 + strspn(text + 1, HL_DIGITS), " = ", 3) != 0;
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

bool hl_has_mark_between(hl_span first, hl_span second)
{
    const char *end = hl_span_end(first);
    return hl_span_has_any((hl_span){end, (int)(second.text - end), first.line}, "=:>");
}

static hl_line classified(hl_span span, hl_span comment_above)
{
    int words = 0;
    int numbers = 0;
    int marked = 0; /* numbers that follow a word and a mark */
    int spaced = 0; /* and those that follow a word and a space */
    bool starts_with_number = false;
    hl_span label = {0};
    for (hl_span word, rest = span; hl_next_field(&word, &rest, HL_ANY_SEPARATOR); words++) {
        const bool is_number = hl_is_number(word);
        numbers += is_number;
        starts_with_number |= words == 0 && is_number;
        if (is_number && label.length > 0) {
            marked += hl_has_mark_between(label, word);
            spaced += *hl_span_end(label) == ' ' && hl_is_letter(label.text[0]);
        }
        label = is_number ? (hl_span){0} : word;
    }
    const bool is_numeric = numbers > 0 && 2 * numbers >= words;
    /* A row of a table may hold a word or a label of its own, but seldom two. */
    const bool is_labelled = starts_with_number ? marked > 1 : marked > 0 || spaced > 1;
    return (hl_line){span, comment_above, is_numeric, is_numeric && starts_with_number,
                     is_labelled};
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
            comment = hl_span_skip(whole, "#%!/ \t");
        if (hl_span_has_only(span, ",; \t"))
            continue;
        if (number % LINES_BETWEEN_REPORTS == 0)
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
