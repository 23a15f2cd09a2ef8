#include "state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    Z,
    U,
    W,
    FIELD_COUNT
};

enum {
    MOST_ALIASES = 4,
    NAME_SIZE = 256
};

static const char *const ALIASES[FIELD_COUNT][MOST_ALIASES] = {
    {"z", "x"}, {"u", "u0"}, {"w", "w0", "omega", "vorticity"}};

typedef struct {
    session *owner;
    const char *name;
    hlsing_table *table;
    int count;
    int columns[FIELD_COUNT]; /* 0 if there is none */
    double *values[FIELD_COUNT];
} reading;

bool state_store_digits(void *target, const char *value)
{
    char *end = NULL;
    const long digits = strtol(value, &end, 10);
    *(int *)target = (int)digits;
    return *end == '\0' && digits >= 1 && digits == *(int *)target;
}

bool state_check_flags(session *owner, const command *user, const state *self)
{
    if (self->path != NULL && owner->has_expressions)
        owner->exit_status = usage_error(user, "--state takes the place of --u0, --w0 and --time");
    else if (self->path == NULL && (self->is_mirrored || self->columns != NULL || self->comma != 0))
        owner->exit_status = usage_error(user, "--mirror, --columns and --comma need --state");
    return owner->exit_status == EXIT_DONE;
}

static hlsing_status take_columns(reading *self, const char *list)
{
    int field = Z;
    for (; field < FIELD_COUNT && *list != '\0'; field++) {
        char name[NAME_SIZE];
        const size_t length = strcspn(list, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        list += length + (list[length] == ',');
        if (!state_store_digits(self->columns + field, name))
            TRY(hlsing_table_find_column(self->owner->context, self->columns + field, self->table,
                                         name));
    }
    if (field > U && *list == '\0')
        return HLSING_OK;
    return session_fail(self->owner, HLSING_ERROR_ARGUMENT, "--columns takes two or three columns");
}

static bool has_column(const reading *self, int column)
{
    return hlsing_table_count_columns(self->table) >= column;
}

/* By their names, or else in order. */
static hlsing_status find_columns(reading *self)
{
    int *columns = self->columns;
    for (int field = Z; field < FIELD_COUNT; field++)
        for (int i = 0; i < MOST_ALIASES && ALIASES[field][i] != NULL && columns[field] == 0; i++)
            hlsing_table_find_column(self->owner->context, columns + field, self->table,
                                     ALIASES[field][i]);
    const bool has_names = columns[Z] != 0 || columns[U] != 0 || columns[W] != 0;
    if (has_names ? columns[Z] == 0 || columns[U] == 0 : has_column(self, FIELD_COUNT + 1))
        return session_fail(self->owner, HLSING_ERROR_SYNTAX,
                            "%s: it is not clear which columns are z, u and w; name them with "
                            "--columns",
                            self->name);
    for (int field = Z; field < FIELD_COUNT && !has_names; field++)
        columns[field] = field < W || has_column(self, FIELD_COUNT) ? field + 1 : 0;
    if (columns[W] == 0 && has_column(self, FIELD_COUNT))
        fprintf(stderr, "hlsing: %s: note: no column is named w, so w = 0; see --columns\n",
                self->name);
    return HLSING_OK;
}

static hlsing_status read_file(reading *self, const state *given)
{
    hlsing_context *context = self->owner->context;
    const bool is_piped = strcmp(given->path, "-") == 0;
    self->name = is_piped ? "standard input" : given->path;
    TRY(hlsing_table_load(context, &self->table, is_piped ? NULL : given->path,
                          (hlsing_comma)given->comma));
    session_hide_progress(self->owner);
    if (*hlsing_table_remark(self->table) != '\0')
        fprintf(stderr, "hlsing: %s: note: %s\n", self->name, hlsing_table_remark(self->table));
    TRY(given->columns != NULL ? take_columns(self, given->columns) : find_columns(self));
    self->count = hlsing_table_count_rows(self->table);
    self->values[Z] = calloc((size_t)self->count * FIELD_COUNT, sizeof(double));
    if (self->values[Z] == NULL)
        return session_fail(self->owner, HLSING_ERROR_MEMORY, "out of memory");
    for (int field = U; field < FIELD_COUNT; field++) {
        self->values[field] = self->values[field - 1] + self->count;
        if (self->columns[field] != 0)
            TRY(hlsing_table_get_samples(context, self->values[Z], self->values[field], self->count,
                                         self->table, self->columns[Z], self->columns[field]));
    }
    return HLSING_OK;
}

static void reverse(double values[], int count)
{
    for (int j = 0; j < count / 2; j++) {
        const double first = values[j];
        values[j] = values[count - 1 - j];
        values[count - 1 - j] = first;
    }
}

static hlsing_status load_flow(session *owner, hlsing_flow **flow, const state *given)
{
    reading self = {.owner = owner};
    hlsing_status status = read_file(&self, given);
    hlsing_table_destroy(self.table);
    for (int field = W; field >= Z && status == HLSING_OK; field--)
        if (self.values[Z][0] > self.values[Z][self.count - 1])
            reverse(self.values[field], self.count);
    const double period =
        given->is_mirrored && !owner->has_period ? 0 : hlsing_problem_period(owner->problem);
    if (status == HLSING_OK)
        status = (given->is_mirrored ? hlsing_flow_create_mirrored : hlsing_flow_create_mesh)(
            owner->context, flow, self.count, self.values[Z], 1, self.values[U], 1, self.values[W],
            1, period);
    free(self.values[Z]);
    if (status == HLSING_OK || status == HLSING_ERROR_IO || owner->exit_status != EXIT_DONE)
        return status;
    /* The library's messages know nothing of flags. */
    const char *message = hlsing_context_message(owner->context);
    return session_fail(owner, status, "%s: %s%s", self.name, message,
                        strstr(message, "comma means") != NULL ? " with --comma"
                        : status == HLSING_ERROR_DOMAIN        ? " (see --period and --mirror)"
                                                               : "");
}

hlsing_status state_make_flow(session *owner, hlsing_flow **flow, const state *self)
{
    TRY(self->path != NULL ? load_flow(owner, flow, self)
                           : hlsing_flow_create(owner->context, flow, owner->problem));
    return self->digits > 0 ? hlsing_flow_set_digits(owner->context, *flow, self->digits)
                            : HLSING_OK;
}
