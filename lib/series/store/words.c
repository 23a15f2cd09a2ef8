#include "series/store/words.h"

#include <errno.h>

enum {
    BATCH = 64
};

static const uint32_t CRC_POLYNOMIAL = 0xedb88320;

void hl_words_init(hl_words *words, hlsing_context *context, FILE *file, const char *name)
{
    *words = (hl_words){context, file, name, .crc = UINT32_MAX};
    /* Table k holds the effect of a byte that k more bytes follow. */
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int k = 0; k < HL_WORD_SIZE; k++) {
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
            words->crc_tables[k][byte] = crc;
        }
    }
}

hlsing_status hl_fail_on_file(hlsing_context *context, const char *action, const char *name)
{
    return HL_FAIL(context, HLSING_ERROR_IO, "cannot %s '%.300s': %s", action, name,
                   hl_strerror(context, errno));
}

static void add_to_checksum(hl_words *words, uint64_t word)
{
    word ^= words->crc;
    uint32_t crc = 0;
    for (int k = 0; k < HL_WORD_SIZE; k++)
        crc ^= words->crc_tables[HL_WORD_SIZE - 1 - k][(word >> (8 * k)) & 255];
    words->crc = crc;
}

int64_t hl_words_checksum(const hl_words *words)
{
    return words->crc ^ UINT32_MAX;
}

static void write_array(hl_words *words, const ulong *values, int64_t count)
{
    unsigned char bytes[BATCH * HL_WORD_SIZE];
    for (int64_t done = 0; done < count && words->status == HLSING_OK; done += BATCH) {
        const size_t batch = (size_t)FLINT_MIN(count - done, BATCH);
        const ulong *source = values + done;
        for (size_t i = 0; i < batch; i++) {
            add_to_checksum(words, source[i]);
            for (size_t k = 0; k < HL_WORD_SIZE; k++)
                bytes[i * HL_WORD_SIZE + k] = (unsigned char)(source[i] >> (8 * k));
        }
        if (fwrite(bytes, HL_WORD_SIZE, batch, words->file) != batch)
            words->status = hl_fail_on_file(words->context, "write", words->name);
    }
}

void hl_words_write(hl_words *words, int64_t value)
{
    const ulong word = (ulong)value;
    write_array(words, &word, 1);
}

void hl_words_write_integer(hl_words *words, const fmpz_t value)
{
    const slong size = (slong)fmpz_size(value);
    hl_words_write(words, fmpz_sgn(value) * size);
    if (COEFF_IS_MPZ(*value))
        write_array(words, COEFF_TO_PTR(*value)->_mp_d, size);
    else if (size > 0)
        hl_words_write(words, FLINT_ABS(*value));
}

bool hl_words_expect(hl_words *words, bool test, const char *what)
{
    if (words->status == HLSING_OK && !test)
        words->status = HL_FAIL(words->context, HLSING_ERROR_FORMAT,
                                "'%.300s' is damaged: %s is wrong", words->name, what);
    return words->status == HLSING_OK;
}

bool hl_words_expect_more(hl_words *words, int64_t count)
{
    if (words->status == HLSING_OK && count > words->words_left)
        words->status = HL_FAIL(words->context, HLSING_ERROR_FORMAT,
                                "'%.300s' ends too early: it is truncated or damaged", words->name);
    return words->status == HLSING_OK;
}

/* A signal for the host may interrupt a read, on a network file system even of a regular file. */
static bool read_bytes(FILE *file, void *bytes, size_t size)
{
    size_t done = fread(bytes, 1, size, file);
    while (done < size && ferror(file) && errno == EINTR) {
        clearerr(file);
        done += fread((char *)bytes + done, 1, size - done, file);
    }
    return done == size;
}

static bool read_array(hl_words *words, ulong *values, int64_t count)
{
    if (!hl_words_expect_more(words, count))
        return false;
    words->words_left -= count;
    if (!read_bytes(words->file, values, (size_t)count * HL_WORD_SIZE)) {
        if (ferror(words->file))
            words->status = hl_fail_on_file(words->context, "read", words->name);
        return hl_words_expect_more(words, INT64_MAX);
    }
    for (int64_t i = 0; i < count; i++) {
        const unsigned char *bytes = (const unsigned char *)(values + i);
        ulong word = 0;
        for (int k = 0; k < HL_WORD_SIZE; k++)
            word |= (ulong)bytes[k] << (8 * k);
        values[i] = word;
        add_to_checksum(words, word);
    }
    return true;
}

int64_t hl_words_read(hl_words *words, const char *what, int64_t low, int64_t high)
{
    ulong word = 0;
    read_array(words, &word, 1);
    const int64_t value = (int64_t)word;
    return hl_words_expect(words, value >= low && value <= high, what) ? value : low;
}

void hl_words_read_integer(hl_words *words, fmpz_t value)
{
    const int64_t size = hl_words_read(words, "the length of a number", -(1 << 28), 1 << 28);
    const int64_t count = FLINT_ABS(size);
    fmpz_zero(value);
    if (count == 0 || !hl_words_expect_more(words, count))
        return;
    mpz_t integer;
    mpz_init(integer);
    if (read_array(words, mpz_limbs_write(integer, count), count)) {
        mpz_limbs_finish(integer, size);
        fmpz_set_mpz(value, integer);
    }
    mpz_clear(integer);
}
