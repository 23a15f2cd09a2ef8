#include <stdio.h>
#include <string.h>

#include <hlsing/hlsing.h>

/* An even series from a German spreadsheet. hlsing_table_load() reads the same from a file. */
static const char SHEET[] = "n;seconds;coefficient\r\n"
                            "0;0,1;1,000000\r\n"
                            "2;0,4;-0,333333\r\n"
                            "4;2,5;0,200000\r\n";

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_table *table = NULL;
    hlsing_sequence *terms = NULL;
    int column = 0;
    int failed =
        hlsing_context_create(&context) ||
        hlsing_table_parse(context, &table, SHEET, (int64_t)strlen(SHEET), HLSING_COMMA_AUTO) ||
        hlsing_table_find_column(context, &column, table, "coefficient") ||
        hlsing_table_get_sequence(context, &terms, table, HLSING_COLUMN_AUTO, column,
                                  HLSING_DIGITS_AUTO);
    for (int n = 0; !failed && n < hlsing_sequence_length(terms); n++) {
        double value = 0;
        double radius = 0;
        failed = hlsing_sequence_get_double(context, &value, &radius, terms, n) != HLSING_OK;
        printf("%d: %g +/- %.1g\n", n, value, radius);
    }
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    hlsing_sequence_destroy(terms);
    hlsing_table_destroy(table);
    hlsing_context_destroy(context);
    return failed;
}
