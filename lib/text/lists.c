/* Lists in brackets, as Mathematica, Python and JSON write them: {1, 2} or [[0, 1], [1, 2]]. */
#include <string.h>

#include "text/table.h"

typedef struct {
    hlsing_context *context;
    hlsing_table *table;
    bool has_commas; /* otherwise blanks separate the items */
    int depth;
    int item_depth; /* where the numbers are; 0 before the first */
    int row_length;
    int rows;
    bool awaits_item;
    bool has_ended; /* with "..." */
} list_reader;

static bool is_opening(char c)
{
    return c == '{' || c == '[' || c == '(';
}

static bool is_closing(char c)
{
    return c == '}' || c == ']' || c == ')';
}

/* The length of the item that starts the span, with any brackets of its own. */
static int item_length(hl_span rest, bool has_commas)
{
    int depth = 0;
    int length = 0;
    for (; length < rest.length; length++) {
        const char c = rest.text[length];
        const bool separates = has_commas ? c == ',' : c == ' ' || c == '\t' || c == ';';
        if (depth == 0 && (separates || is_closing(c)))
            break;
        depth += is_opening(c) - is_closing(c);
    }
    return length;
}

static bool starts_with_ball(hl_span rest)
{
    int length = 1;
    while (length < rest.length && strchr("0123456789.eE+-/", rest.text[length]) != NULL)
        length++;
    return rest.text[0] == '[' && length < rest.length &&
           hl_is_number((hl_span){rest.text, length + 1, rest.line});
}

/* Looks a bounded way ahead, also into the next lines. */
static bool leads_to_number(const char *text)
{
    for (int left = 256; left > 0 && *text != '\0' && strchr("{[( \t\n\"", *text) != NULL; left--)
        text++;
    text += *text == '-' || *text == '+';
    return hl_is_digit(text[*text == '.' || *text == '(']);
}

/* Where a list opens: at the start of the line, or after "name =" or "array(". Otherwise -1. */
static int find_opening(hl_span line)
{
    char before = '=';
    for (int i = 0; i < line.length; i++) {
        const hl_span rest = {line.text + i, line.length - i, line.line};
        const char c = rest.text[0];
        if ((c == '{' || c == '[') && strchr("=(:", before) != NULL)
            return leads_to_number(rest.text) && !starts_with_ball(rest) ? i : -1;
        if (c != ' ' && c != '\t')
            before = c;
    }
    return -1;
}

static hlsing_status refuse(const list_reader *self, hl_span rest, const char *cause)
{
    return HL_FAIL(self->context, HLSING_ERROR_SYNTAX, "line %d: %s at '%.*s%s'", rest.line, cause,
                   HL_EXCERPT(rest));
}

static hlsing_status close_bracket(list_reader *self, hl_span rest)
{
    if (self->depth-- == self->item_depth) {
        if (self->rows++ == 0)
            self->table->columns = self->row_length;
        if (self->row_length != self->table->columns)
            return refuse(self, rest, "the lists differ in length");
        self->row_length = 0;
    }
    self->awaits_item = false;
    return HLSING_OK;
}

static hlsing_status add_item(list_reader *self, hl_span item)
{
    if (hl_span_has_only(item, ".") && item.length == 3) {
        self->has_ended = true;
        self->awaits_item = false;
        return HLSING_OK;
    }
    if (self->has_ended)
        return refuse(self, item, "terms are left out before the one");
    if (self->has_commas && !self->awaits_item)
        return refuse(self, item, "a comma is missing");
    if (self->item_depth == 0)
        self->item_depth = self->depth;
    if (self->depth != self->item_depth)
        return refuse(self, item, "numbers and lists are mixed");
    self->row_length++;
    self->awaits_item = false;
    if (item.length >= 2 && item.text[0] == '"' && item.text[item.length - 1] == '"')
        item = (hl_span){item.text + 1, item.length - 2, item.line};
    return hl_spans_append(self->context, &self->table->cells, item);
}

/* Reads what starts the span, and gives its length. */
static hlsing_status read_token(list_reader *self, int *length, hl_span rest)
{
    const char c = rest.text[0];
    *length = 1;
    if (c == ' ' || c == '\t' || (c == ';' && self->depth == 0))
        return HLSING_OK;
    if (is_opening(c) && !starts_with_ball(rest)) {
        self->depth++;
        self->awaits_item = true;
        return HLSING_OK;
    }
    if (self->depth == 0)
        return c == ',' || c == ')' ? HLSING_OK : refuse(self, rest, "text follows the list");
    if (is_closing(c))
        return close_bracket(self, rest);
    if (c == ',' || c == ';') {
        if (self->awaits_item || c == ';')
            return refuse(self, rest, c == ';' ? "a list has a semicolon" : "a value is missing");
        self->awaits_item = true;
        return HLSING_OK;
    }
    *length = item_length(rest, self->has_commas);
    return add_item(self, hl_span_trim((hl_span){rest.text, *length, rest.line}));
}

static hlsing_status read_from(list_reader *self, const hl_line *first, const hl_line *end,
                               int opening)
{
    for (const hl_line *line = first; line < end; line++) {
        const hl_span span = line->span;
        for (int at = line == first ? opening : 0, length = 0; at < span.length; at += length)
            HL_TRY(
                read_token(self, &length, (hl_span){span.text + at, span.length - at, span.line}));
    }
    if (self->depth > 0)
        return HL_FAIL(self->context, HLSING_ERROR_SYNTAX,
                       "the list that opens on line %d is not closed", first->span.line);
    if (self->rows == 1)
        self->table->columns = 1;
    return HLSING_OK;
}

hlsing_status hl_read_list(hlsing_context *context, hlsing_table *table, const hl_lines *lines)
{
    int64_t first = 0;
    int opening = -1;
    for (; first < lines->count; first++) {
        opening = find_opening(lines->items[first].span);
        if (opening >= 0 || lines->items[first].is_data)
            break;
    }
    if (opening < 0)
        return HLSING_OK;
    list_reader self = {.context = context, .table = table};
    for (int64_t i = lines->count - 1; i >= 0; i--) {
        const hl_line *line = lines->items + i;
        const int start = i == first ? opening : 0;
        if (i >= first)
            self.has_commas |=
                memchr(line->span.text + start, ',', (size_t)(line->span.length - start)) != NULL;
        else if (line->is_numeric)
            hl_note_skipped(context, table, line->span);
    }
    return read_from(&self, lines->items + first, lines->items + lines->count, opening);
}
