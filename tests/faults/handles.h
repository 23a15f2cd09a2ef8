/* Small valid handles of each type, and digests of what the API shows of them. */
#ifndef TESTS_FAULTS_HANDLES_H
#define TESTS_FAULTS_HANDLES_H

#include <stdbool.h>

#include "support/support.h"

enum {
    GRID_POINTS = 32
};

extern const char TABLE_TEXT[];

void *handle_make(const char *type, const char *variety);
void handle_destroy(const char *type, void *handle);
void handle_digest(uint64_t *digest, const char *type, void *handle);

/* Made once, and destroyed by handles_forget_shared(). */
void *handle_share(const char *type, const char *variety);
void handles_forget_shared(void);

void digest_bytes(uint64_t *digest, const void *bytes, size_t size);
void digest_text(uint64_t *digest, const char *text);

/* Smooth periodic data on a grid. */
double wave(int index, int count);

#endif
