/* What separates the columns, and what the commas and points in numbers mean. */
#include <stdlib.h>

#include "text/table.h"

static int count_filled_fields(hl_span line, char separator)
{
    int count = 0;
    for (hl_span field; hl_next_field(&field, &line, separator);)
        count += field.length > 0;
    return count;
}

/* What the unquoted commas of the data lines show. */
typedef struct {
    int lines;
    int with_comma;
    bool has_loose_comma; /* not between digits, so it separates */
    bool has_padded_part; /* as in 1,05, which no program writes for two numbers */
    bool has_non_number;  /* a line with a comma that is not one number */
    int even_steps;       /* the numbers before the comma rise as an index does */
    hl_span example;
    const hl_line *first;
} comma_census;

static bool survey_line(comma_census *census, hl_span line)
{
    bool is_quoted = false;
    bool has_comma = false;
    int depth = 0;
    for (int i = 0; i < line.length; i++) {
        const char *at = line.text + i;
        is_quoted ^= *at == '"';
        if (!is_quoted && !hl_is_digit(*at))
            depth += hl_is_among(*at, HL_OPENING) - hl_is_among(*at, HL_CLOSING);
        if (is_quoted || depth > 0 || *at != ',')
            continue;
        has_comma = true;
        if (i == 0 || !hl_is_digit(at[-1]) || !hl_is_digit(at[1]))
            census->has_loose_comma = true;
        else if (at[1] == '0' && hl_is_digit(at[2]))
            census->has_padded_part = true;
    }
    return has_comma;
}

static comma_census survey_commas(const hl_lines *lines, const hl_line *typical)
{
    comma_census census = {.first = typical};
    double previous = 0;
    double step = 1;
    for (int64_t i = 0; i < lines->count; i++) {
        const hl_line *line = lines->items + i;
        if (!line->is_data && line != typical)
            continue;
        if (census.lines++ == 0)
            census.first = line;
        if (!hl_span_has_any(line->span, ",") || !survey_line(&census, line->span))
            continue;
        const double index = (double)strtoll(line->span.text, NULL, 10);
        if (census.with_comma++ == 0) {
            census.example = line->span;
        } else {
            census.even_steps += index - previous == step && step > 0;
            step = index - previous;
        }
        previous = index;
        census.has_non_number = census.has_non_number || !hl_is_number(line->span);
    }
    return census;
}

static bool has_header_with_comma(const hl_lines *lines, const hl_line *first)
{
    return count_filled_fields(first->comment_above, ',') == 2 ||
           (first > lines->items && count_filled_fields(first[-1].span, ',') == 2);
}

static hlsing_status separator_from_commas(hlsing_context *context, char *separator,
                                           const hl_lines *lines, const hl_line *typical)
{
    const comma_census census = survey_commas(lines, typical);
    const bool has_blank_columns = count_filled_fields(typical->span, HL_BLANKS) > 1;
    if (census.with_comma == 0 || (has_blank_columns && !census.has_loose_comma))
        return HLSING_OK;
    const bool is_index = census.even_steps > 0 && 2 * census.even_steps >= census.lines - 2;
    if (census.has_loose_comma || census.has_non_number || is_index) {
        *separator = ',';
        return HLSING_OK;
    }
    /* Each line could be one number, or two. */
    if (census.has_padded_part || census.with_comma < census.lines)
        return HLSING_OK;
    *separator = ',';
    if (has_header_with_comma(lines, census.first))
        return HLSING_OK;
    return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                   "line %d: '%.*s%s' could be one number or several; say what the comma means",
                   census.example.line, HL_EXCERPT(census.example));
}

hlsing_status hl_choose_separator(hlsing_context *context, char *separator, const hl_lines *lines,
                                  hlsing_comma comma)
{
    const hl_line *typical = hl_typical_line(lines);
    if (typical == NULL)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX, "no line is a row of numbers");
    /* A semicolon at the end of the line may merely close it. */
    const bool has_semicolon = hl_span_has_any(typical->span, ";");
    *separator = has_semicolon ? ';' : HL_BLANKS;
    if (comma == HLSING_COMMA_SEPARATOR && hl_span_has_any(typical->span, ","))
        *separator = ',';
    if (comma == HLSING_COMMA_AUTO && !has_semicolon)
        HL_TRY(separator_from_commas(context, separator, lines, typical));
    if (*separator != HL_BLANKS && typical->is_labelled && !typical->is_data)
        *separator = HL_ANY_SEPARATOR;
    return HLSING_OK;
}

/* How many cells each notation can read. */
typedef struct {
    int64_t readable[HL_NOTATION_COUNT];
    bool groups_by_points; /* 1.234,5 or 1.234.567 occurs */
    hl_span example;
} notation_census;

static notation_census survey_notations(const hl_spans *cells)
{
    notation_census census = {0};
    for (int64_t i = 0; i < cells->count; i++) {
        const hl_span cell = cells->items[i];
        bool reads[HL_NOTATION_COUNT];
        for (int notation = 0; notation < HL_NOTATION_COUNT; notation++) {
            hl_literal literal;
            reads[notation] = hl_scan_literal(&literal, cell, (hl_notation)notation);
            census.readable[notation] += reads[notation];
        }
        census.groups_by_points |= reads[HL_NOTATION_GROUPED_COMMA] && !reads[HL_NOTATION_COMMA] &&
                                   !reads[HL_NOTATION_POINT];
        if (census.example.length == 0 && reads[HL_NOTATION_COMMA] && !reads[HL_NOTATION_POINT])
            census.example = cell;
    }
    return census;
}

/* Whether some cell has a comma or a second point, without which the notation is plain. */
static bool has_other_marks(const hl_spans *cells)
{
    for (int64_t i = 0; i < cells->count; i++) {
        const hl_span cell = cells->items[i];
        for (int at = 0, points = 0; at < cell.length; at++)
            if (cell.text[at] == ',' || (cell.text[at] == '.' && ++points > 1))
                return true;
    }
    return false;
}

hlsing_status hl_choose_notation(hlsing_context *context, hlsing_table *table, char separator,
                                 hlsing_comma comma)
{
    table->notation =
        comma == HLSING_COMMA_THOUSANDS ? HL_NOTATION_GROUPED_POINT : HL_NOTATION_POINT;
    if (comma == HLSING_COMMA_THOUSANDS || comma == HLSING_COMMA_SEPARATOR ||
        (comma == HLSING_COMMA_AUTO && !has_other_marks(&table->cells)))
        return HLSING_OK;
    const notation_census census = survey_notations(&table->cells);
    const hl_notation decimal =
        census.groups_by_points ? HL_NOTATION_GROUPED_COMMA : HL_NOTATION_COMMA;
    const int64_t as_plain = census.readable[HL_NOTATION_POINT];
    const int64_t as_decimal = census.readable[decimal];
    const int64_t as_thousands = census.readable[HL_NOTATION_GROUPED_POINT];
    if (comma == HLSING_COMMA_DECIMAL || as_decimal > as_thousands)
        table->notation = decimal;
    else if (as_thousands > as_plain && as_thousands > as_decimal)
        table->notation = HL_NOTATION_GROUPED_POINT;
    else if (as_thousands > as_plain && separator == ';')
        table->notation = HL_NOTATION_COMMA;
    else if (as_thousands > as_plain && census.example.length > 0)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                       "line %d: '%.*s%s' could have decimals or thousands; say what the comma "
                       "means",
                       census.example.line, HL_EXCERPT(census.example));
    return HLSING_OK;
}
