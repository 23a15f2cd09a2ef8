#include "input.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In the order of the library's constants. */
const char *const COMMA_NAMES[] = {"auto", "separator", "decimal", "thousands", NULL};

/* The value of a string of digits, or -1 for any other string. */
static int whole_number(const char *text)
{
    if (*text == '\0' || text[strspn(text, "0123456789")] != '\0')
        return -1;
    const long long number = strtoll(text, NULL, 10);
    return number > INT_MAX ? INT_MAX : (int)number;
}

bool input_store_digits(void *target, const char *value)
{
    const bool is_exact = strcmp(value, "exact") == 0;
    *(int *)target = is_exact ? HLSING_EXACT : whole_number(value);
    return is_exact || *(int *)target > 0;
}

static bool is_standard_input(const input *self)
{
    return strcmp(self->path, "-") == 0;
}

static const char *file_name(const input *self)
{
    return is_standard_input(self) ? "standard input" : self->path;
}

typedef struct {
    hlsing_content content;
    hlsing_table *table;
    int key_column;
    int value_column;
} selection;

static hlsing_status find_column(hlsing_context *context, int *column, const hlsing_table *table,
                                 const char *name)
{
    if (name == NULL)
        *column = HLSING_COLUMN_AUTO;
    else if (strcmp(name, "none") == 0)
        *column = HLSING_COLUMN_NONE;
    else if (whole_number(name) > 0)
        *column = whole_number(name);
    else
        return hlsing_table_find_column(context, column, table, name);
    return HLSING_OK;
}

static hlsing_status open_selection(session *owner, selection *chosen, const input *self)
{
    hlsing_context *context = owner->context;
    TRY(hlsing_table_load(context, &chosen->table, is_standard_input(self) ? NULL : self->path,
                          (hlsing_comma)self->comma));
    TRY(find_column(context, &chosen->key_column, chosen->table, self->key_column));
    TRY(find_column(context, &chosen->value_column, chosen->table, self->value_column));
    return hlsing_table_prune(context, chosen->table, chosen->content, chosen->key_column,
                              chosen->value_column);
}

/* The library's messages know nothing of flags, so name the one that settles each question. */
static const char *advice_for(const char *message)
{
    if (strstr(message, "what the comma means") != NULL)
        return " with --comma";
    if (strstr(message, "choose the columns") != NULL)
        return " (see --column in the help)";
    if (strstr(message, "choose the index column") != NULL)
        return " (see --index-column in the help)";
    return "";
}

static hlsing_status close_selection(session *owner, selection *chosen, const input *self,
                                     hlsing_status status)
{
    const char *remark = hlsing_table_remark(chosen->table);
    session_hide_progress(owner);
    if (*remark != '\0')
        fprintf(stderr, "hlsing: %s: note: %s\n", file_name(self), remark);
    hlsing_table_destroy(chosen->table);
    if (status == HLSING_OK || owner->exit_status != EXIT_DONE)
        return status;
    const char *message = hlsing_context_message(owner->context);
    if (status == HLSING_ERROR_IO)
        return session_fail(owner, status, "%s", message);
    return session_fail(owner, status, "%s: %s%s", file_name(self), message, advice_for(message));
}

hlsing_status input_read_sequence(session *owner, hlsing_sequence **sequence, const input *self)
{
    selection chosen = {.content = HLSING_CONTENT_TERMS};
    hlsing_status status = open_selection(owner, &chosen, self);
    if (status == HLSING_OK)
        status = hlsing_table_get_sequence(owner->context, sequence, chosen.table,
                                           chosen.key_column, chosen.value_column, self->digits);
    return close_selection(owner, &chosen, self, status);
}

static hlsing_status copy_samples(session *owner, samples *result, const selection *chosen)
{
    result->count = hlsing_table_count_rows(chosen->table);
    result->times = calloc((size_t)result->count, sizeof *result->times);
    result->values = calloc((size_t)result->count, sizeof *result->values);
    if (result->times == NULL || result->values == NULL)
        return session_fail(owner, HLSING_ERROR_MEMORY, "out of memory");
    return hlsing_table_get_samples(owner->context, result->times, result->values, result->count,
                                    chosen->table, chosen->key_column, chosen->value_column);
}

hlsing_status input_read_samples(session *owner, samples *result, const input *self)
{
    selection chosen = {.content = HLSING_CONTENT_SAMPLES};
    hlsing_status status = open_selection(owner, &chosen, self);
    if (status == HLSING_OK)
        status = copy_samples(owner, result, &chosen);
    return close_selection(owner, &chosen, self, status);
}

void samples_clear(samples *self)
{
    free(self->times);
    free(self->values);
    *self = (samples){0};
}
