/* Calls of any public function, put together at run time. describe.py lists the functions, jobs.c
 * gives them valid arguments, and each test spoils something and compares with the sound call. */
#ifndef TESTS_FAULTS_CALL_H
#define TESTS_FAULTS_CALL_H

#include <stdbool.h>

#include "support/support.h"

enum {
    MAX_PARAMETERS = 20,
    MAX_SETTINGS = 6
};

typedef enum {
    INTEGER,
    WIDE_INTEGER,
    ENUMERATION,
    REAL,
    STRING,
    BYTES,
    BUFFER,
    ARRAY,
    REFERENCE,
    HANDLE,
    NEW_HANDLE,
    CALLBACK,
    USER_DATA
} parameter_kind;

typedef struct {
    const char *name;
    const char *type;
    parameter_kind kind;
    size_t item_size;
    bool is_read;
    bool is_written;
    bool is_optional;
    bool is_extent; /* a count or a stride, which the library has to take on trust */
} parameter;

typedef union {
    int64_t integer;
    double real;
    void *pointer;
    void (*callback)(void);
} value;

typedef struct {
    int64_t integer;
    double real;
    const char *text;
} outcome;

typedef struct {
    const char *name;
    outcome (*call)(const value arguments[]);
    bool has_status;
    bool reports_progress; /* by its documentation */
    int count;
    parameter parameters[MAX_PARAMETERS];
} function;

/* Ends with an entry that has no name. */
extern const function FUNCTIONS[];

/* The value of the parameters with this name. */
typedef struct {
    const char *name;
    double number;
    const char *text; /* a string, or which variety of a handle */
    double (*entry)(int index, int count);
    int (*count)(void); /* in place of the number, where a handle decides it */
} setting;

/* A function with valid arguments. */
typedef struct {
    const function *function;
    const setting *settings;
    char name[128];
    uint64_t digest; /* of what the sound call gives */
    int reports;     /* how often it reports progress */
    int pieces;      /* how often it calls its write callback */
    /* Of each kind. A slow job sets it to meet only a sample, or to 0 to be left out, unless the
     * environment variable EXHAUSTIVE is set. */
    int most_faults;
} job;

/* Visits every job of every function, in a temporary folder that they must leave clean. The
 * environment variable FUNCTIONS can narrow them to a pattern such as "hlsing_table_*". */
void for_each_job(void (*visit)(const job *));

/* The file that jobs may write. */
void remove_output(void);

/* NULL if neither the job nor the defaults have it. */
const setting *find_setting(const job *work, const char *name);

typedef struct {
    const job *job;
    value arguments[MAX_PARAMETERS]; /* for the test to spoil */
    value sound[MAX_PARAMETERS];
    void *made[MAX_PARAMETERS];
    size_t sizes[MAX_PARAMETERS];
    hlsing_context *context; /* NULL if the function takes none */
    void (*watch)(void);     /* optional; runs in every callback */
    int reports;
    int cancel_at; /* the report, from 1, that cancels; or 0 */
    int pieces;
    int divert_at; /* the piece of text, from 1, that goes to `sink`; or 0 */
    int sink;      /* a file descriptor */
    uint64_t handles_before;
    uint64_t written;
    outcome result;
} call;

void call_prepare(call *self, const job *work, int threads);

/* HLSING_OK for a function without a status. This alone may run on any thread. */
hlsing_status call_invoke(call *self);

/* Of the result and of every output. */
uint64_t call_digest(const call *self);

/* The call must have given what the sound one gives. */
void call_check_success(const call *self, hlsing_status status, const char *fault);

/* The failed call must have left a message, its handles as they were, and all fit to try again. */
void call_check_recovery(call *self, const char *fault);

void call_release(call *self);

#endif
