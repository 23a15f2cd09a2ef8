/* Lists in brackets, as Mathematica, PARI, Python and JSON write them, whatever text wraps them.
 *
 * An inner list, a semicolon or a key's value ends a row. Lists with the same label follow one
 * another as rows, and those with different labels stand side by side as columns. */
#include <stdlib.h>

#include "base/memory.h"
#include "text/table.h"

enum {
    MOST_LISTS = 256, /* with different labels */
    LOOK_AHEAD = 256, /* for the first number, through brackets and indentation */
    ASIDE_RATIO = 4   /* a list so many times shorter than the longest is a range or a shape */
};

typedef struct {
    hl_span label;
    int64_t first; /* among the items */
    int64_t rows;
    int64_t width;
    bool has_keys;
} list;

typedef struct {
    hlsing_context *context;
    hlsing_table *table;
    hl_spans items;
    list lists[MOST_LISTS];
    int count;
    int depth;
    int item_depth; /* where the numbers are; 0 before the first */
    int row_length;
    int opening_line;
    char last;      /* the last separator, or 0 after an item */
    char separator; /* between the items of a row: ',' or ' ', or 0 while unknown */
    bool has_ended; /* with "..." */
} list_reader;

static hlsing_status refuse(const list_reader *self, hl_span rest, const char *cause)
{
    return HL_FAIL(self->context, HLSING_ERROR_SYNTAX, "line %d: %s at '%.*s%s'", rest.line, cause,
                   HL_EXCERPT(rest));
}

static hlsing_status refuse_pair(const list_reader *self, hl_span first, hl_span second)
{
    if (first.line != second.line)
        return refuse(self, second, "a comma is missing");
    return HL_FAIL(self->context, HLSING_ERROR_SYNTAX, "line %d: '%.*s%s' is not a plain number",
                   first.line, HL_EXCERPT(hl_span_join(first, second)));
}

static hlsing_status end_row(list_reader *self, hl_span rest)
{
    list *current = self->lists + self->count - 1;
    if (self->row_length == 0)
        return HLSING_OK;
    if (current->rows++ > 0 && self->row_length != current->width)
        return refuse(self, rest, "the lists differ in length");
    current->width = self->row_length;
    self->row_length = 0;
    return HLSING_OK;
}

static hlsing_status add_item(list_reader *self, hl_span item)
{
    const char last = self->last;
    self->last = 0;
    if (hl_span_has_only(item, ".") && item.length > 1) {
        self->has_ended = true;
        return HLSING_OK;
    }
    if (self->has_ended)
        return refuse(self, item, "terms are left out before the one");
    if (self->row_length > 0 && last != '=') {
        const char separator = last == ',' ? ',' : ' ';
        if (self->separator != 0 && separator != self->separator)
            return refuse_pair(self, self->items.items[self->items.count - 1], item);
        self->separator = separator;
    }
    if (self->item_depth == 0)
        self->item_depth = self->depth;
    if (self->depth != self->item_depth)
        return refuse(self, item, "numbers and lists are mixed");
    self->row_length++;
    HL_TRY(hl_spans_append(self->context, &self->items, item));
    self->lists[self->count - 1].has_keys |= last == '=';
    return last == '=' ? end_row(self, item) : HLSING_OK;
}

/* Takes what starts it off `rest`. */
static hlsing_status read_token(list_reader *self, hl_span *rest)
{
    const hl_span here = *rest;
    const char c = here.text[0];
    const int mark = hl_mark_length(here, 0);
    *rest = hl_span_after(here, FLINT_MAX(mark, 1));
    if (hl_is_among(c, " \t\"'|"))
        return HLSING_OK;
    if (hl_is_among(c, HL_CLOSING)) {
        self->last = 0;
        self->depth--;
        return end_row(self, here);
    }
    if (c == ',' || c == ';' || mark > 0) {
        if (self->last != 0 && mark == 0)
            return refuse(self, here, "a value is missing");
        self->last = (char)(mark > 0 ? '=' : c);
        return c == ';' ? end_row(self, here) : HLSING_OK;
    }
    if (hl_is_among(c, HL_OPENING) && hl_literal_length(here) == 0) {
        self->depth++;
        self->last = c;
        return HLSING_OK;
    }
    if (self->last == ',' && here.length == 3 && hl_span_has_only(here, ".")) {
        rest->length = 0; /* MATLAB's line goes on below */
        return HLSING_OK;
    }
    hl_span item;
    *rest = here;
    hl_next_field(&item, rest, HL_ANY_SEPARATOR);
    return add_item(self, item);
}

/* Whether a list opens after `before`. Its first number may be on a later line. */
static bool opens_list(const hlsing_table *table, hl_span before)
{
    hl_span rest = hl_span_after(table->text, (int)(hl_span_end(before) - table->text.text));
    const char bracket = rest.text[0];
    if (!hl_is_among(bracket, HL_OPENING) || hl_literal_length(rest) > 0)
        return false;
    const bool follows_name = before.length > 0 && (hl_is_alphanumeric(rest.text[-1]) ||
                                                    hl_is_among(rest.text[-1], "_^"));
    /* Round brackets are for prose and functions too, and R's c(1, 2) is the only such list. */
    before = hl_span_trim(before);
    if (bracket == '(' && before.length > 0 && !hl_is_among(hl_span_end(before)[-1], "=:,") &&
        !(rest.text[-1] == 'c' && (before.length == 1 || !hl_is_alphanumeric(rest.text[-2]))))
        return false;
    for (int left = LOOK_AHEAD; left > 0 && hl_is_among(rest.text[0], HL_OPENING " \t\n\"'") &&
                                hl_literal_length(rest) == 0;
         left--)
        rest = hl_span_after(rest, 1);
    const int length = hl_literal_length(rest);
    /* Not the index in Out[3] or a_{3}. */
    return length > 0 && !(follows_name && hl_is_among(rest.text[length], HL_CLOSING));
}

/* The word before the last mark, as in "c = array([", or else all the words. */
static hl_span label_in(hl_span before)
{
    int end = before.length;
    while (end > 0 && hl_mark_length(before, end - 1) == 0)
        end--;
    if (end == 0)
        return hl_span_skip(before, ",; \t");
    while (end > 0 && !hl_is_alphanumeric(before.text[end - 1]))
        end--;
    int start = end;
    while (start > 0 && !hl_is_among(before.text[start - 1], " \t,;\"'{"))
        start--;
    return (hl_span){before.text + start, end - start, before.line};
}

/* Takes the text up to the next list off `rest`, and starts that list. */
static hlsing_status seek_list(list_reader *self, hl_span *rest)
{
    *rest = hl_span_skip(*rest, " \t");
    hl_span before = {rest->text, 0, rest->line};
    while (before.length < rest->length && !opens_list(self->table, before))
        before.length++;
    *rest = hl_span_after(*rest, before.length);
    /* Such as the powers that follow the terms in Mathematica's SeriesData. */
    if (before.length > 0 && before.text[0] == ',' &&
        hl_literal_length(hl_span_skip(before, ", ")) > 0)
        hl_note_skipped(self->context, self->table, before);
    if (rest->length == 0)
        return HLSING_OK;
    const hl_span label = label_in(before);
    if (self->count == 0 || !hl_spans_equal(label, self->lists[self->count - 1].label)) {
        if (self->count == MOST_LISTS)
            return refuse(self, *rest, "there are too many lists with different labels");
        self->lists[self->count++] = (list){label, .first = self->items.count};
        self->item_depth = 0;
        self->separator = 0;
        self->has_ended = false;
    }
    self->opening_line = rest->line;
    return read_token(self, rest);
}

/* A short list gets empty cells. */
static hlsing_status append_row(const list_reader *self, int64_t row, int64_t fewest_rows)
{
    hlsing_table *table = self->table;
    for (const list *each = self->lists; each < self->lists + self->count; each++) {
        const hl_span empty = {"", 0, each->label.line};
        for (int64_t k = 0; k < each->width && each->rows >= fewest_rows; k++) {
            const int64_t index = each->first + row * each->width + k;
            HL_TRY(hl_spans_append(self->context, &table->cells,
                                   row < each->rows ? self->items.items[index] : empty));
            const bool is_named = k + 1 == each->width && (k == 0 || each->has_keys);
            if (row == 0)
                HL_TRY(
                    hl_spans_append(self->context, table->headers, is_named ? each->label : empty));
        }
    }
    return HLSING_OK;
}

static hlsing_status fill_table(list_reader *self)
{
    int64_t rows = 0;
    double width = 0;
    for (list *each = self->lists; each < self->lists + self->count; each++) {
        if (each->rows == 1 && !each->has_keys) {
            each->rows = each->width;
            each->width = 1;
        }
        rows = FLINT_MAX(rows, each->rows);
        width += (double)each->width;
    }
    HL_TRY(
        hl_check_memory(self->context, "the table", 2.0 * sizeof(hl_span) * (double)rows * width));
    const int64_t fewest_rows = rows / ASIDE_RATIO + 1;
    for (const list *each = self->lists; each < self->lists + self->count; each++)
        if (each->rows > 0 && each->rows < fewest_rows)
            HL_NOTE(self->context, self->table, "the short list on line %d is not read as data",
                    each->label.line);
    for (int64_t row = 0; row < rows; row++)
        HL_TRY(append_row(self, row, fewest_rows));
    self->table->columns = (int)self->table->headers[0].count;
    return HLSING_OK;
}

static bool has_mark(hl_span line)
{
    for (int at = 0; at < line.length; at++)
        if (hl_mark_length(line, at) > 0)
            return true;
    return false;
}

static hlsing_status read_lines(list_reader *self, const hl_lines *lines)
{
    /* Numbers outside the lists, on two lines or with more digits, show a table with brackets. */
    const hl_line *outside = NULL;
    for (const hl_line *line = lines->items; line < lines->items + lines->count; line++) {
        if (self->depth == 0 && (line->is_data || (line->is_numeric && !has_mark(line->span)))) {
            if (self->count == 0
                    ? line->is_data
                    : outside != NULL && outside->span.line >= self->lists[0].label.line)
                return HLSING_OK;
            outside = line;
        }
        for (hl_span rest = line->span; rest.length > 0;)
            HL_TRY(self->depth > 0 ? read_token(self, &rest) : seek_list(self, &rest));
    }
    if (self->depth > 0)
        return HL_FAIL(self->context, HLSING_ERROR_SYNTAX,
                       "the list that opens on line %d is not closed", self->opening_line);
    int64_t digits = 0;
    for (int64_t i = 0; i < self->items.count; i++)
        digits += hl_span_count_digits(self->items.items[i]);
    if (digits == 0 || (outside != NULL && hl_span_count_digits(outside->span) > digits))
        return HLSING_OK;
    if (outside != NULL && outside->is_data)
        return refuse(self, outside->span, "text follows the list");
    if (outside != NULL)
        hl_note_skipped(self->context, self->table, outside->span);
    return fill_table(self);
}

hlsing_status hl_read_lists(hlsing_context *context, hlsing_table *table, const hl_lines *lines)
{
    list_reader self = {.context = context, .table = table};
    const hlsing_status status = read_lines(&self, lines);
    free(self.items.items);
    if (table->cells.count == 0)
        table->remark[0] = '\0';
    return status;
}
