/* Finds the block of rows among titles, headers and footers, and cuts it into cells. */
#include "base/memory.h"
#include "text/table.h"

#define DIGITS "0123456789"

typedef struct {
    int fields;
    int width; /* without empty fields at the end */
    int numbers;
    int first_number; /* its column */
} shape;

typedef struct {
    char separator;
    shape typical;
    int typical_line;
    const hl_line *first;
    const hl_line *last;
} block;

static shape shape_of(hl_span line, char separator)
{
    shape result = {0};
    for (hl_span field; hl_next_field(&field, &line, separator);) {
        if (hl_is_number(field) && result.numbers++ == 0)
            result.first_number = result.fields;
        result.fields++;
        if (field.length > 0)
            result.width = result.fields;
    }
    return result;
}

static bool fits(const block *self, shape row)
{
    return row.fields == self->typical.fields || row.width == self->typical.width;
}

/* The field of the line that, in a row, is the first number. */
static hl_span leading_field(const block *self, hl_span line)
{
    hl_span field = {line.text, 0, line.line};
    for (int i = 0; i <= self->typical.first_number; i++)
        hl_next_field(&field, &line, self->separator);
    return field;
}

static bool is_row(const block *self, const hl_line *line)
{
    return line->is_data || (fits(self, shape_of(line->span, self->separator)) &&
                             hl_is_number(leading_field(self, line->span)));
}

static bool is_rule(hl_span line)
{
    return line.length >= 3 && hl_span_has_only(line, "-=_+|:~ \t");
}

/* Among blanks, a tab marks cells more surely than a space does. */
static char surest_separator(const block *self, hl_span line)
{
    return (char)(self->separator == ' ' && hl_span_has_any(line, "\t") ? '\t' : self->separator);
}

/* A damaged row at either end must be refused, not passed over as a title or a footer. */
static bool is_damaged_row(const block *self, hl_span line)
{
    const char separator = surest_separator(self, line);
    const shape cells = shape_of(line, separator);
    if (separator != ' ' && cells.numbers > 0 && fits(self, cells))
        return true;
    const shape row = shape_of(line, self->separator);
    if (is_rule(line) || !fits(self, row))
        return false;
    hl_span field = leading_field(self, line);
    if (row.numbers > 0 && hl_is_missing_value(field))
        return true;
    if (row.width == 1 && hl_is_missing_value(field))
        return true;
    if (field.length > 2 && field.text[1] == '/' && !hl_is_digit(field.text[2]))
        return false; /* a unit such as 1/s */
    field.length = FLINT_MIN(field.length, 2);
    const hl_span initial = {field.text, FLINT_MIN(field.length, 1), field.line};
    return hl_span_has_any(field, DIGITS) && hl_span_has_any(initial, DIGITS "+-.(<>~$'");
}

static block find_block(const hl_lines *lines, char separator)
{
    const hl_line *typical = hl_typical_line(lines);
    block self = {separator, shape_of(typical->span, separator), typical->span.line, lines->items,
                  lines->items + lines->count - 1};
    while (self.first < typical && !is_row(&self, self.first))
        self.first++;
    if (self.first > lines->items && is_damaged_row(&self, self.first[-1].span))
        self.first--;
    while (self.last > typical && !is_row(&self, self.last) &&
           !is_damaged_row(&self, self.last->span))
        self.last--;
    return self;
}

void hl_note_skipped(const hlsing_context *context, hlsing_table *table, hl_span line)
{
    if (table->remark[0] == '\0')
        hl_format(context, table->remark, sizeof table->remark,
                  "line %d, '%.*s%s', is not read as data", line.line, HL_EXCERPT(line));
}

static void note_lines_outside(const hlsing_context *context, hlsing_table *table,
                               const hl_lines *lines, const block *self)
{
    for (const hl_line *line = self->last + 1; line < lines->items + lines->count; line++)
        if (!is_rule(line->span))
            hl_note_skipped(context, table, line->span);
    for (int64_t i = self->first - lines->items - 1; i >= 0; i--)
        if (lines->items[i].is_numeric)
            hl_note_skipped(context, table, lines->items[i].span);
}

/* Appends `count` fields, with empty ones for those that the line lacks. */
static hlsing_status append_fields(hlsing_context *context, hl_spans *spans, hl_span line,
                                   char separator, int count)
{
    for (int i = 0; i < count; i++) {
        hl_span field = {line.text, 0, line.line};
        hl_next_field(&field, &line, separator);
        HL_TRY(hl_spans_append(context, spans, field));
    }
    return HLSING_OK;
}

/* Keeps the line as a header if it has a name for each column. */
static hlsing_status try_header(hlsing_context *context, hlsing_table *table, hl_span line,
                                char separator)
{
    hl_spans *header = table->headers + (table->headers[0].count > 0);
    if (separator == ' ' && shape_of(line, ' ').fields != table->columns)
        separator = hl_span_has_any(line, "\t") ? '\t' : ',';
    const shape names = shape_of(line, separator);
    if (header->count > 0 || is_rule(line) || names.width == names.numbers ||
        (names.fields != table->columns && names.width != table->columns))
        return HLSING_OK;
    return append_fields(context, header, line, separator, table->columns);
}

static hlsing_status read_headers(hlsing_context *context, hlsing_table *table,
                                  const hl_lines *lines, const block *self)
{
    const int64_t first = self->first - lines->items;
    for (int64_t i = first - 1; i >= 0 && i >= first - HL_HEADER_ROWS; i--)
        HL_TRY(try_header(context, table, lines->items[i].span, self->separator));
    return try_header(context, table, self->first->comment_above, self->separator);
}

static bool ends_with_comma(const hl_line *line)
{
    return line->span.text[line->span.length - 1] == ',';
}

/* One row of several numbers, which may go on over lines that end in commas. */
static bool is_one_list(const block *self)
{
    for (const hl_line *line = self->first; line < self->last; line++)
        if (!ends_with_comma(line))
            return false;
    return shape_of(self->first->span, self->separator).numbers >= 3 &&
           (self->first == self->last || !ends_with_comma(self->last));
}

static hlsing_status read_one_list(hlsing_context *context, hlsing_table *table, const block *self)
{
    for (const hl_line *line = self->first; line <= self->last; line++)
        HL_TRY(append_fields(context, &table->cells, line->span, self->separator,
                             shape_of(line->span, self->separator).width));
    table->columns = 1;
    return HLSING_OK;
}

static hlsing_status refuse_shape(hlsing_context *context, const block *self, hl_span line,
                                  shape row)
{
    if (row.numbers == 0)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                       "line %d: '%.*s%s' is not a row of numbers; start a comment with #",
                       line.line, HL_EXCERPT(line));
    return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                   "line %d, '%.*s%s', has %d column%s, but line %d has %d", line.line,
                   HL_EXCERPT(line), row.width, row.width == 1 ? "" : "s", self->typical_line,
                   self->typical.width);
}

static hlsing_status measure_block(hlsing_context *context, hlsing_table *table, const block *self)
{
    for (const hl_line *line = self->first; line <= self->last; line++) {
        const shape row = shape_of(line->span, self->separator);
        if (!fits(self, row))
            return refuse_shape(context, self, line->span, row);
        table->columns = FLINT_MAX(table->columns, row.width);
    }
    return HLSING_OK;
}

/* A last column that is named but empty counts, or the header would pass for a title. Rows split at
 * blanks do not show it. */
static void count_empty_columns(hlsing_table *table, const block *self, hl_span header)
{
    const char separator = surest_separator(self, header);
    const shape names = shape_of(header, separator);
    if (names.width == self->typical.fields ||
        (separator != self->separator && names.width == self->typical.fields + 1))
        table->columns = FLINT_MAX(table->columns, names.width);
}

hlsing_status hl_read_rows(hlsing_context *context, hlsing_table *table, const hl_lines *lines,
                           char separator)
{
    const block self = find_block(lines, separator);
    note_lines_outside(context, table, lines, &self);
    if (is_one_list(&self))
        return read_one_list(context, table, &self);
    HL_TRY(measure_block(context, table, &self));
    if (self.first > lines->items)
        count_empty_columns(table, &self, self.first[-1].span);
    const int64_t rows = self.last - self.first + 1;
    HL_TRY(hl_check_memory(context, "the table",
                           2.0 * sizeof(hl_span) * (double)rows * table->columns));
    for (const hl_line *line = self.first; line <= self.last; line++)
        HL_TRY(append_fields(context, &table->cells, line->span, separator, table->columns));
    return read_headers(context, table, lines, &self);
}
