/* Every public function, with each argument NULL, NaN, infinite, negative, huge or short. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "faults/call.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Sets of statuses. */
enum {
    ANYTHING = ~(1 << HLSING_ERROR_MEMORY),
    REFUSED = ANYTHING & ~(1 << HLSING_OK),
    INVALID = 1 << HLSING_ERROR_ARGUMENT,
    OUT_OF_RANGE = INVALID | 1 << HLSING_ERROR_LIMIT
};

static void try_value(const job *work, int index, value spoilt, int allowed, const char *what)
{
    char fault[128];
    snprintf(fault, sizeof fault, "%s = %s", work->function->parameters[index].name, what);
    call trial;
    call_prepare(&trial, work, 1);
    trial.arguments[index] = spoilt;
    const hlsing_status status = call_invoke(&trial);
    check(!work->function->has_status || (allowed & 1 << status) != 0, "%s, %s: status %d, %s",
          work->name, fault, (int)status, hlsing_context_message(trial.context));
    if (status != HLSING_OK)
        call_check_recovery(&trial, fault);
    else
        call_digest(&trial); /* what was accepted must be fit to use */
    call_release(&trial);
}

static void try_integer(const job *work, int index, int64_t number, int allowed)
{
    char what[32];
    snprintf(what, sizeof what, "%lld", (long long)number);
    try_value(work, index, (value){.integer = number}, allowed, what);
}

static void spoil_integer(const job *work, int index)
{
    const parameter *each = &work->function->parameters[index];
    const bool is_wide = each->kind == WIDE_INTEGER;
    /* Any number is a fair numerator, size of a long buffer, or end of a window. */
    const int extreme = is_wide || strcmp(each->name, "last") == 0 ? ANYTHING : OUT_OF_RANGE;
    try_integer(work, index, 0, ANYTHING);
    try_integer(work, index, -1, each->kind == ENUMERATION || each->is_extent ? INVALID : ANYTHING);
    try_integer(work, index, is_wide ? INT64_MIN : INT_MIN, extreme);
    if (!each->is_extent)
        try_integer(work, index, is_wide ? INT64_MAX : INT_MAX, extreme);
}

/* As the argument or, if the count is not 0, as the last entry of an array. */
static void spoil_real(const job *work, int index, const double *array, size_t count)
{
    static const double numbers[] = {(double)NAN, HUGE_VAL, -HUGE_VAL, -1,
                                     0,           DBL_MAX,  -DBL_MAX,  0x1p-1074};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        char what[32];
        snprintf(what, sizeof what, "%s%g", count > 0 ? "..., " : "", numbers[i]);
        double *copy = calloc(count + 1, sizeof *copy);
        check(copy != NULL, "out of memory");
        value spoilt = {.real = numbers[i]};
        if (count > 0) {
            spoilt.pointer = memcpy(copy, array, count * sizeof *copy);
            copy[count - 1] = numbers[i];
        }
        try_value(work, index, spoilt, isfinite(numbers[i]) ? ANYTHING : INVALID, what);
        free(copy);
    }
}

/* None of these is an expression, a name or a file that can be made. */
static void spoil_string(const job *work, int index)
{
    char empty[] = "";
    char hostile[] = "no/such\xff\xc2/%n%s%n";
    char long_text[5000] = "";
    memset(long_text, '(', sizeof long_text - 1);
    try_value(work, index, (value){.pointer = empty}, REFUSED, "\"\"");
    try_value(work, index, (value){.pointer = hostile}, REFUSED, "a format");
    try_value(work, index, (value){.pointer = long_text}, REFUSED, "(((...");
}

/* The size follows the buffer. */
static void shorten_buffer(const call *sound, int index)
{
    const char *text = sound->sound[index].pointer;
    const size_t length = strlen(text);
    const size_t sizes[] = {1, length, length + 1};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        call trial;
        call_prepare(&trial, sound->job, 1);
        char *buffer = malloc(sizes[i]);
        check(buffer != NULL, "out of memory");
        trial.arguments[index].pointer = buffer;
        trial.arguments[index + 1].integer = (int64_t)sizes[i];
        const hlsing_status status = call_invoke(&trial);
        check(status == (sizes[i] > length ? HLSING_OK : HLSING_ERROR_BUFFER) &&
                  strlen(buffer) == sizes[i] - 1 && strncmp(buffer, text, sizes[i] - 1) == 0,
              "%s: status %d with %zu bytes for %s", sound->job->name, (int)status, sizes[i], text);
        if (status != HLSING_OK)
            call_check_recovery(&trial, "a short buffer");
        call_release(&trial);
        free(buffer);
    }
}

static void spoil_argument(const call *sound, int index)
{
    const job *work = sound->job;
    const parameter *each = &work->function->parameters[index];
    if (each->kind == INTEGER || each->kind == WIDE_INTEGER || each->kind == ENUMERATION)
        spoil_integer(work, index);
    else if (each->kind == REAL)
        spoil_real(work, index, NULL, 0);
    else
        try_value(work, index, (value){.pointer = NULL}, each->is_optional ? ANYTHING : INVALID,
                  "NULL");
    if (each->kind == ARRAY && !each->is_written && strcmp(each->type, "double") == 0)
        spoil_real(work, index, sound->sound[index].pointer, sound->sizes[index] / sizeof(double));
    if (each->kind == STRING)
        spoil_string(work, index);
    if (each->kind == BUFFER)
        shorten_buffer(sound, index);
}

static void spoil_arguments(const job *work)
{
    call sound;
    call_prepare(&sound, work, 1);
    call_check_success(&sound, call_invoke(&sound), "repeated");
    for (int index = 0; index < work->function->count; index++)
        spoil_argument(&sound, index);
    call_release(&sound);
}

DEFINE_TEST(bad_arguments_are_survived)
{
    for_each_job(spoil_arguments);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(bad_arguments_are_survived)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
