#include "faults/call.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "faults/handles.h"

enum {
    MEMORY_BUDGET = 1 << 28
};

static int count_report(const char *stage, double fraction, void *user_data)
{
    call *self = user_data;
    if (self->watch != NULL)
        self->watch();
    if (*stage == '\0' || !(fraction >= 0 && fraction <= 1))
        abort();
    return ++self->reports == self->cancel_at;
}

static int take_text(const char *text, int64_t length, void *user_data)
{
    call *self = user_data;
    if (self == NULL)
        return 0;
    if (self->watch != NULL)
        self->watch();
    digest_bytes(&self->written, text, (size_t)length);
    return ++self->pieces == self->divert_at && write(self->sink, text, (size_t)length) != length;
}

static const setting *needed_setting(const call *self, const char *name)
{
    const setting *found = find_setting(self->job, name);
    check(found != NULL, "%s: jobs.c has no value for '%s'", self->job->name, name);
    return found;
}

static double needed_number(const call *self, const char *name)
{
    const setting *found = needed_setting(self, name);
    return found->count != NULL ? found->count() : found->number;
}

/* On the heap and of the exact size, so that AddressSanitizer sees any access past the end. */
static void *make_block(call *self, int index, size_t size, const void *contents)
{
    void *block = calloc(size, 1);
    check(block != NULL, "out of memory");
    self->sizes[index] = size;
    return contents != NULL ? memcpy(block, contents, size) : block;
}

static void *make_array(call *self, int index, const parameter *wanted)
{
    const int count = (int)needed_number(self, "count");
    void *array = make_block(self, index, (size_t)count * wanted->item_size, NULL);
    const setting *given = find_setting(self->job, wanted->name);
    if (wanted->is_read && strcmp(wanted->type, "double") == 0)
        for (int i = 0; i < count; i++)
            ((double *)array)[i] = given && given->entry ? given->entry(i, count) : (i + 1) / 8.0;
    return array;
}

static void *make_handle(call *self, const parameter *wanted, int threads)
{
    if (strcmp(wanted->type, "hlsing_context") == 0) {
        assert_ok(hlsing_context_create(&self->context));
        assert_ok(hlsing_context_set_threads(self->context, threads));
        assert_ok(hlsing_context_set_memory_budget(self->context, MEMORY_BUDGET));
        assert_ok(hlsing_context_set_progress(self->context, count_report, self));
        return self->context;
    }
    const setting *given = find_setting(self->job, wanted->name);
    const char *variety = given != NULL && given->text != NULL ? given->text : "";
    return (wanted->is_written ? handle_make : handle_share)(wanted->type, variety);
}

static value make_argument(call *self, int index, int threads)
{
    const parameter *wanted = &self->job->function->parameters[index];
    switch (wanted->kind) {
    case INTEGER:
    case WIDE_INTEGER:
    case ENUMERATION:
        return (value){.integer = (int64_t)needed_number(self, wanted->name)};
    case REAL:
        return (value){.real = needed_setting(self, wanted->name)->number};
    case STRING:
    case BYTES: {
        const char *text = needed_setting(self, wanted->name)->text;
        check(text != NULL, "%s: jobs.c has no text for '%s'", self->job->name, wanted->name);
        const size_t size = strlen(text) + (wanted->kind == STRING);
        return (value){.pointer = make_block(self, index, size, text)};
    }
    case BUFFER: {
        const size_t size = (size_t)needed_setting(self, "size")->number;
        return (value){.pointer = make_block(self, index, size, NULL)};
    }
    case ARRAY:
        return (value){.pointer = make_array(self, index, wanted)};
    case REFERENCE:
        return (value){.pointer = make_block(self, index, wanted->item_size, NULL)};
    case HANDLE:
        return (value){.pointer = make_handle(self, wanted, threads)};
    case NEW_HANDLE:
        return (value){.pointer = &self->made[index]};
    case CALLBACK:
        if (strcmp(wanted->type, "hlsing_progress_callback") == 0)
            return (value){.callback = (void (*)(void))count_report};
        assert_string_equal(wanted->type, "hlsing_write_callback");
        return (value){.callback = (void (*)(void))take_text};
    default:
        return (value){.pointer = self};
    }
}

static uint64_t digest_handles(const call *self)
{
    const function *called = self->job->function;
    uint64_t digest = 0;
    for (int i = 0; i < called->count; i++) {
        const parameter *each = &called->parameters[i];
        if (each->kind == HANDLE && each->is_written && self->sound[i].pointer != NULL)
            handle_digest(&digest, each->type, self->sound[i].pointer);
        if (self->made[i] != NULL)
            handle_digest(&digest, each->type, self->made[i]);
    }
    return digest;
}

void call_prepare(call *self, const job *work, int threads)
{
    *self = (call){.job = work};
    for (int i = 0; i < work->function->count; i++)
        self->arguments[i] = self->sound[i] = make_argument(self, i, threads);
    self->handles_before = digest_handles(self);
}

hlsing_status call_invoke(call *self)
{
    const function *called = self->job->function;
    for (int i = 0; i < called->count; i++)
        if (self->sizes[i] > 0 && !called->parameters[i].is_read)
            memset(self->sound[i].pointer, 0, self->sizes[i]);
    self->reports = 0;
    self->pieces = 0;
    self->written = 0;
    self->result = called->call(self->arguments);
    if (strstr(called->name, "_destroy") != NULL && self->arguments[0].pointer != NULL)
        self->sound[0].pointer = NULL;
    return called->has_status ? (hlsing_status)self->result.integer : HLSING_OK;
}

uint64_t call_digest(const call *self)
{
    const function *called = self->job->function;
    uint64_t digest = digest_handles(self) ^ self->written;
    digest_bytes(&digest, &self->result.integer, sizeof self->result.integer);
    digest_bytes(&digest, &self->result.real, sizeof self->result.real);
    if (self->result.text != NULL)
        digest_text(&digest, self->result.text);
    for (int i = 0; i < called->count; i++)
        if (self->sizes[i] > 0)
            digest_bytes(&digest, self->sound[i].pointer, self->sizes[i]);
    return digest;
}

void call_check_success(const call *self, hlsing_status status, const char *fault)
{
    check(status == HLSING_OK, "%s, %s: status %d, %s", self->job->name, fault, (int)status,
          hlsing_context_message(self->context));
    check(call_digest(self) == self->job->digest, "%s, %s: the results differ", self->job->name,
          fault);
}

void call_check_recovery(call *self, const char *fault)
{
    const char *name = self->job->name;
    if (self->context != NULL && self->arguments[0].pointer != NULL)
        check(*hlsing_context_message(self->context) != '\0', "%s, %s: no message", name, fault);
    for (int i = 0; i < self->job->function->count; i++)
        check(self->made[i] == NULL, "%s, %s: a failed call gave a handle", name, fault);
    check(digest_handles(self) == self->handles_before, "%s, %s: a handle changed", name, fault);

    memcpy(self->arguments, self->sound, sizeof self->arguments);
    self->cancel_at = 0;
    self->divert_at = 0;
    char again[256];
    snprintf(again, sizeof again, "after %s", fault);
    call_check_success(self, call_invoke(self), again);
}

void call_release(call *self)
{
    const function *called = self->job->function;
    for (int i = 0; i < called->count; i++) {
        const parameter *each = &called->parameters[i];
        if (each->kind == NEW_HANDLE)
            handle_destroy(each->type, self->made[i]);
        else if (each->kind == HANDLE &&
                 (each->is_written || self->sound[i].pointer == self->context))
            handle_destroy(each->type, self->sound[i].pointer);
        else if (self->sizes[i] > 0)
            free(self->sound[i].pointer);
    }
    remove_output();
}
