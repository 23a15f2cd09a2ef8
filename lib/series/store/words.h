/* A file as a stream of little-endian 64-bit words with a running CRC-32. After a failure a stream
 * ignores writes and reads zeros, so callers check its status once. */
#ifndef HL_SERIES_STORE_WORDS_H
#define HL_SERIES_STORE_WORDS_H

#include "base/context.h"
#include "base/flint_compat.h"

enum {
    HL_WORD_SIZE = 8
};

typedef struct {
    hlsing_context *context;
    FILE *file;
    const char *name;
    hlsing_status status;
    int64_t words_left; /* to read */
    uint32_t crc;
    uint32_t crc_tables[HL_WORD_SIZE][256];
} hl_words;

void hl_words_init(hl_words *words, hlsing_context *context, FILE *file, const char *name);

/* Sets the message from errno, and gives HLSING_ERROR_IO. */
hlsing_status hl_fail_on_file(hlsing_context *context, const char *action, const char *name);

/* Of all the words so far. */
int64_t hl_words_checksum(const hl_words *words);

void hl_words_write(hl_words *words, int64_t value);

/* The number of words with the integer's sign, and then its magnitude from the low end. */
void hl_words_write_integer(hl_words *words, const fmpz_t value);

/* Records that the file is damaged unless the test holds. Gives whether all is well so far. */
bool hl_words_expect(hl_words *words, bool test, const char *what);

/* As hl_words_expect(), for a file that must still hold this many words. */
bool hl_words_expect_more(hl_words *words, int64_t count);

/* Gives `low` on failure. */
int64_t hl_words_read(hl_words *words, const char *what, int64_t low, int64_t high);
void hl_words_read_integer(hl_words *words, fmpz_t value);

#endif
