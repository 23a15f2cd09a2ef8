#include "text/table.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static hlsing_status check_size(hlsing_context *context, int64_t size)
{
    if (size > HLSING_MAX_TABLE_SIZE)
        return HL_FAIL(context, HLSING_ERROR_LIMIT, "the table is larger than the limit of %d MiB",
                       HLSING_MAX_TABLE_SIZE >> 20);
    return hl_check_memory(context, "reading the table", 4.0 * (double)size);
}

static hlsing_status check_room_for_cells(hlsing_context *context, const char *text)
{
    double bytes = 0;
    for (; *text != '\0'; text++) {
        if (*text == '\n')
            bytes += sizeof(hl_line) + sizeof(hl_span);
        else if (*text == ',' || *text == ';' || (hl_is_digit(*text) && !hl_is_digit(text[1])))
            bytes += sizeof(hl_span);
    }
    return hl_check_memory(context, "the table", bytes);
}

static hlsing_status read_cells(hlsing_context *context, hlsing_table *table, hl_lines *lines,
                                hlsing_comma comma)
{
    HL_TRY(check_room_for_cells(context, table->text));
    HL_TRY(hl_split_lines(context, lines, table->text));
    HL_TRY(hl_read_list(context, table, lines));
    if (table->cells.count == 0) {
        char separator = ' ';
        HL_TRY(hl_choose_separator(context, &separator, lines, comma));
        HL_TRY(hl_read_rows(context, table, lines, separator));
        HL_TRY(hl_progress(context, "reading the table", 0.5));
        HL_TRY(hl_choose_notation(context, table, separator, comma));
    }
    const int64_t rows = table->cells.count / table->columns;
    table->rows = (int)rows;
    return hl_check_limit(context, "the number of rows", rows, 1, HLSING_MAX_TERMS);
}

static hlsing_status check_request(hlsing_context *context, hlsing_table **table,
                                   hlsing_comma comma)
{
    HL_REQUIRE(context, table != NULL, "the place for the table is NULL");
    HL_REQUIRE(context, (int)comma >= 0 && comma <= HLSING_COMMA_THOUSANDS,
               "%d is not a meaning of a comma", (int)comma);
    return HLSING_OK;
}

hlsing_status hlsing_table_parse(hlsing_context *context, hlsing_table **table, const char bytes[],
                                 int64_t size, hlsing_comma comma)
{
    HL_TRY(check_request(context, table, comma));
    HL_TRY(hl_check_buffer(context, bytes, size));
    HL_TRY(check_size(context, size));
    hlsing_table *made = hl_allocate(context, 1, sizeof *made);
    if (made == NULL)
        return HLSING_ERROR_MEMORY;
    hl_text text = {.context = context};
    hl_lines lines = {0};
    hlsing_status status = hl_decode_table(&text, (const unsigned char *)bytes, size);
    made->text = text.data;
    if (status == HLSING_OK)
        status = read_cells(context, made, &lines, comma);
    free(lines.items);
    if (status == HLSING_OK)
        *table = made;
    else
        hlsing_table_destroy(made);
    return status;
}

static hlsing_status fail_to_read(hlsing_context *context, const char *path)
{
    const char *cause = strerror_l(errno, context->c_locale);
    return HL_FAIL(context, HLSING_ERROR_IO, "cannot read %.300s: %s",
                   path != NULL ? path : "the standard input", cause);
}

/* Reads in pieces, since a pipe does not tell its size. */
static hlsing_status read_stream(hl_text *contents, FILE *stream, const char *path)
{
    char piece[16384];
    while (!feof(stream)) {
        const int64_t count = (int64_t)fread(piece, 1, sizeof piece, stream);
        if (ferror(stream))
            return fail_to_read(contents->context, path);
        const int64_t size = contents->length + count;
        if (size >= contents->capacity || size > HLSING_MAX_TABLE_SIZE)
            HL_TRY(check_size(contents->context, size));
        hl_text_append_bytes(contents, piece, count);
        HL_TRY(contents->status);
    }
    return HLSING_OK;
}

hlsing_status hlsing_table_load(hlsing_context *context, hlsing_table **table, const char *path,
                                hlsing_comma comma)
{
    HL_TRY(check_request(context, table, comma));
    FILE *stream = path != NULL ? fopen(path, "rbe") : stdin;
    if (stream == NULL)
        return fail_to_read(context, path);
    hl_text contents = {.context = context};
    hlsing_status status = read_stream(&contents, stream, path);
    if (path != NULL)
        fclose(stream);
    if (status == HLSING_OK)
        status = hlsing_table_parse(context, table, contents.data, contents.length, comma);
    hl_text_clear(&contents);
    return status;
}

void hlsing_table_destroy(hlsing_table *table)
{
    if (table == NULL)
        return;
    for (int i = 0; i < HL_HEADER_ROWS; i++)
        free(table->headers[i].items);
    free(table->cells.items);
    free(table->text);
    free(table);
}

int hlsing_table_count_rows(const hlsing_table *table)
{
    return table != NULL ? table->rows : 0;
}

const char *hlsing_table_remark(const hlsing_table *table)
{
    return table != NULL ? table->remark : "";
}
