/* What the fuzz targets share. Each defines try_input(), which aborts if a promise is broken. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <hlsing/hlsing.h>

/* The bytes are followed by a NUL. Returns whether the library accepted them. */
bool try_input(hlsing_context *context, const char *bytes, size_t size);

/* Calls try_input() with a fresh context that has a small memory budget. */
bool run_input(const uint8_t *data, size_t size);

/* libFuzzer's entry point. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

_Noreturn void broken(const char *promise, const char *file, int line);
#define require(promise) ((promise) ? (void)0 : broken(#promise, __FILE__, __LINE__))

/* Whether the status is HLSING_OK. Any other must come with a message. */
bool succeeds(const hlsing_context *context, hlsing_status status);

#endif
