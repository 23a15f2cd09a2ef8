#include "reading.h"

#include <string.h>

hlsing_table *table_of(const char *text, hlsing_comma comma)
{
    hlsing_table *table = NULL;
    check(hlsing_table_parse(context, &table, text, (int64_t)strlen(text), comma) == HLSING_OK,
          "%s in:\n%s", hlsing_context_message(context), text);
    return table;
}

hlsing_status read_sequence(hlsing_sequence **sequence, const char *bytes, size_t size, int digits)
{
    hlsing_table *table = NULL;
    hlsing_status status =
        hlsing_table_parse(context, &table, bytes, (int64_t)size, HLSING_COMMA_AUTO);
    if (status == HLSING_OK)
        status = hlsing_table_get_sequence(context, sequence, table, HLSING_COLUMN_AUTO,
                                           HLSING_COLUMN_AUTO, digits);
    hlsing_table_destroy(table);
    return status;
}
