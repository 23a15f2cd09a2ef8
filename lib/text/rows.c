/* Finds the block of rows among titles, headers and footers, and cuts it into cells. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "text/table.h"

enum {
    REPEATED_LINES = 16, /* above the rows; more than a banner and a header take */
    FEWEST_LISTED = 3    /* numbers on one line, since two are a row */
};

typedef struct {
    int fields;
    int width; /* without empty fields at the end */
    int numbers;
    int first_number; /* its column */
} layout;

typedef struct {
    char separator;
    layout typical;
    int typical_line;
    const hl_line *first;
    const hl_line *last;
} block;

static layout measure(hl_span line, char separator, bool counts_numbers)
{
    layout result = {0};
    for (hl_span field; hl_next_field(&field, &line, separator);) {
        if (counts_numbers && hl_is_number(field) && result.numbers++ == 0)
            result.first_number = result.fields;
        result.fields++;
        if (field.length > 0)
            result.width = result.fields;
    }
    return result;
}

static layout layout_of(hl_span line, char separator)
{
    return measure(line, separator, true);
}

static bool fits(const block *self, layout row)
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
    return line->is_data || (fits(self, layout_of(line->span, self->separator)) &&
                             hl_is_number(leading_field(self, line->span)));
}

static bool is_rule(hl_span line)
{
    return line.length >= 3 && hl_span_has_only(line, "-=_+|:~ \t");
}

/* Among blanks, a tab marks cells more surely than a space does. */
static char surest_separator(const block *self, hl_span line)
{
    return (char)(self->separator == HL_BLANKS && hl_span_has_any(line, "\t") ? '\t'
                                                                              : self->separator);
}

/* A damaged row at either end must be refused, not passed over as a title or a footer. */
static bool is_damaged_row(const block *self, hl_span line)
{
    if (hl_span_end(line)[-1] == ':')
        return false;
    const char separator = surest_separator(self, line);
    const layout cells = layout_of(line, separator);
    if (separator != HL_BLANKS && cells.numbers > 0 && fits(self, cells))
        return true;
    const layout row = layout_of(line, self->separator);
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
    return hl_span_has_any(field, HL_DIGITS) && hl_span_has_any(initial, HL_DIGITS "+-.(<>~$'");
}

/* Such as "1:t 2:dt", or the ",0,1" that pandas writes above columns without names. */
static bool is_numbered_header(hl_span line, char separator)
{
    return hl_numbers_its_names(line) || (line.text[0] == separator && line.text[1] == '0' &&
                                          hl_span_has_only(line, HL_DIGITS ",;"));
}

static block find_block(const hl_lines *lines, char separator)
{
    const hl_line *typical = hl_typical_line(lines);
    block self = {separator, layout_of(typical->span, separator), typical->span.line, lines->items,
                  lines->items + lines->count - 1};
    while (self.first < typical && !is_row(&self, self.first))
        self.first++;
    if (self.first > lines->items && is_damaged_row(&self, self.first[-1].span))
        self.first--;
    if (self.first < typical && is_numbered_header(self.first->span, separator))
        self.first++;
    while (self.last > typical && !is_row(&self, self.last) &&
           !is_damaged_row(&self, self.last->span))
        self.last--;
    return self;
}

static void note_lines_outside(const hlsing_context *context, hlsing_table *table,
                               const hl_lines *lines, const block *self)
{
    for (const hl_line *line = self->last + 1; line < lines->items + lines->count; line++)
        if (!is_rule(line->span))
            hl_note_skipped(context, table, line->span);
    for (int64_t i = self->first - lines->items - 1; i >= 0; i--)
        if (lines->items[i].is_numeric &&
            !is_numbered_header(lines->items[i].span, self->separator))
            hl_note_skipped(context, table, lines->items[i].span);
}

hlsing_status hl_append_fields(hlsing_context *context, hl_spans *spans, hl_span line,
                               char separator, int count)
{
    for (int i = 0; i < count; i++) {
        hl_span field = {line.text, 0, line.line};
        hl_next_field(&field, &line, separator);
        HL_TRY(hl_spans_append(context, spans, field));
    }
    return HLSING_OK;
}

static bool ends_with_comma(const hl_line *line)
{
    return line->span.text[line->span.length - 1] == ',';
}

/* R starts each line of a list with the place of its first number, as in "[6]". */
static hl_span without_counter(hl_span line)
{
    const hl_span end = hl_span_skip(hl_span_after(line, 1), HL_DIGITS);
    return line.text[0] == '[' && end.length > 1 && end.text[0] == ']' ? hl_span_after(end, 1)
                                                                       : line;
}

/* Makes the block all the lines with counters, if each counts the numbers before it. */
static bool find_counted_list(block *self, const hl_lines *lines)
{
    block list = *self;
    int64_t place = 1;
    for (const hl_line *line = lines->items; line < lines->items + lines->count; line++) {
        const hl_span rest = without_counter(line->span);
        if (rest.text == line->span.text)
            continue;
        if (strtoll(line->span.text + 1, NULL, 10) != place || (place > 1 && line != list.last + 1))
            return false;
        list.first = place == 1 ? line : list.first;
        list.last = line;
        place += layout_of(rest, self->separator).numbers;
    }
    if (place <= FEWEST_LISTED || self->last > list.last)
        return false;
    *self = list;
    return true;
}

/* One row of several numbers, which may go on over lines that end in commas. */
static bool is_one_list(const block *self)
{
    for (const hl_line *line = self->first; line < self->last; line++)
        if (!ends_with_comma(line))
            return false;
    return layout_of(self->first->span, self->separator).numbers >= FEWEST_LISTED &&
           (self->first == self->last || !ends_with_comma(self->last));
}

/* The numbers may have one label before them, or one each, and dots after them. */
static hlsing_status read_one_list(hlsing_context *context, hlsing_table *table, const block *self)
{
    const layout start = layout_of(self->first->span, self->separator);
    const bool is_labelled = self->first->is_labelled;
    table->columns = is_labelled && start.width >= 2 * start.numbers ? 2 : 1;
    for (const hl_line *line = self->first; line <= self->last; line++) {
        hl_span rest = without_counter(line->span);
        if (line == self->first && is_labelled && table->columns == 1) {
            const hl_span first = leading_field(self, rest);
            rest = hl_span_after(rest, (int)(first.text - rest.text));
        }
        while (line == self->last && rest.length > 2 &&
               strncmp(hl_span_end(rest) - 3, "...", 3) == 0)
            rest.length -= 3;
        HL_TRY(hl_append_fields(context, &table->cells, rest, self->separator,
                                layout_of(rest, self->separator).width));
    }
    return HLSING_OK;
}

/* Programs print their header again after a restart, or on each page. */
static bool repeats_header(const hl_lines *lines, const block *self, hl_span line)
{
    for (const hl_line *above = self->first;
         above > lines->items && self->first - above < REPEATED_LINES;)
        if (hl_spans_equal((--above)->span, line))
            return true;
    return false;
}

static void add_stray(const hlsing_context *context, hlsing_table *table, const block *self,
                      const hl_line *stray)
{
    const hl_span line = stray->span;
    const layout row = layout_of(line, self->separator);
    if (hl_span_end(line) == hl_span_end(table->text) && row.width < self->typical.width) {
        hl_note_cut(context, table, line);
        return;
    }
    table->stray_rows += stray->is_data;
    if (table->strays++ > 0)
        return;
    if (row.numbers == 0)
        hl_format(context, table->first_stray, sizeof table->first_stray,
                  "line %d: '%.*s%s' is not a row of numbers", line.line, HL_EXCERPT(line));
    else
        hl_format(context, table->first_stray, sizeof table->first_stray,
                  "line %d, '%.*s%s', has %d column%s, but line %d has %d", line.line,
                  HL_EXCERPT(line), row.width, row.width == 1 ? "" : "s", self->typical_line,
                  self->typical.width);
}

static hlsing_status append_rows(hlsing_context *context, hlsing_table *table,
                                 const hl_lines *lines, const block *self)
{
    for (const hl_line *line = self->first; line <= self->last; line++) {
        if (!line->is_data && (is_rule(line->span) || repeats_header(lines, self, line->span)))
            continue;
        const layout row = measure(line->span, self->separator, false);
        if (fits(self, row) && (is_row(self, line) || is_damaged_row(self, line->span)))
            HL_TRY(hl_append_fields(context, &table->cells, line->span, self->separator,
                                    table->columns));
        else
            add_stray(context, table, self, line);
    }
    return HLSING_OK;
}

/* Empty fields at the end of a typical line count if some other line fills them. */
static int count_columns(const block *self)
{
    int columns = self->typical.width;
    for (const hl_line *line = self->first; line <= self->last && columns < self->typical.fields;
         line++) {
        const layout row = measure(line->span, self->separator, false);
        if (fits(self, row))
            columns = FLINT_MAX(columns, row.width);
    }
    return columns;
}

/* A last column that is named but empty counts, or the header would pass for a title. Rows split at
 * blanks do not show it. */
static void count_empty_columns(hlsing_table *table, const block *self, hl_span header)
{
    const char separator = surest_separator(self, header);
    const layout names = layout_of(header, separator);
    if (names.width == self->typical.fields ||
        (separator != self->separator && names.width == self->typical.fields + 1))
        table->columns = FLINT_MAX(table->columns, names.width);
}

hlsing_status hl_read_rows(hlsing_context *context, hlsing_table *table, const hl_lines *lines,
                           char separator)
{
    block self = find_block(lines, separator);
    const bool is_counted = find_counted_list(&self, lines);
    note_lines_outside(context, table, lines, &self);
    if (is_counted || is_one_list(&self))
        return read_one_list(context, table, &self);
    table->columns = count_columns(&self);
    if (self.first > lines->items)
        count_empty_columns(table, &self, self.first[-1].span);
    const int64_t rows = self.last - self.first + 1;
    HL_TRY(hl_check_memory(context, "the table",
                           2.0 * sizeof(hl_span) * (double)rows * table->columns));
    HL_TRY(append_rows(context, table, lines, &self));
    return hl_read_headers(context, table, lines, self.first, separator);
}
