#include "reading.h"

#include <stdio.h>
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

void assert_terms(hlsing_sequence *sequence, const char *wanted, const char *source)
{
    char found[512] = "";
    for (int n = 0; n < hlsing_sequence_length(sequence); n++) {
        char term[128];
        assert_ok(hlsing_sequence_get_text(context, term, sizeof term, NULL, sequence, n));
        snprintf(found + strlen(found), sizeof found - strlen(found), "%s%s", n ? " " : "", term);
    }
    hlsing_sequence_destroy(sequence);
    check(strcmp(found, wanted) == 0, "read %s, not %s, from:\n%s", found, wanted, source);
}

void assert_refused(const char *text, const char *words)
{
    hlsing_sequence *sequence = NULL;
    const hlsing_status status = read_sequence(&sequence, text, strlen(text), HLSING_DIGITS_AUTO);
    const char *message = hlsing_context_message(context);
    check(status != HLSING_OK && sequence == NULL && strstr(message, words) != NULL,
          "status %d, \"%s\", for:\n%s", status, message, text);
}
