/* Fuzzes the reader of stored series. The checksum is made right first, so that it shields neither
 * the reader nor what later uses the series. */
#include <stdlib.h>
#include <string.h>

#include "series/store/format.h"
#include "series/store/words.h"
#include "target.h"

static void mend_checksum(unsigned char *bytes, size_t size)
{
    const size_t covered = size - HL_WORD_SIZE;
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < covered; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
    for (int k = 0; k < HL_WORD_SIZE; k++)
        bytes[covered + k] = (unsigned char)((uint64_t)~crc >> 8 * k);
}

static hlsing_status decode(hlsing_context *context, hlsing_series **series, void *bytes,
                            size_t size)
{
    FILE *file = fmemopen(bytes, size, "r");
    require(file != NULL);
    const hlsing_status status = hl_series_decode(context, series, file, "input", (int64_t)size);
    fclose(file);
    return status;
}

static void check_round_trip(hlsing_context *context, const hlsing_series *series)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    require(file != NULL && hl_series_encode(context, file, "output", series) == HLSING_OK);
    fclose(file);
    hlsing_series *again = NULL;
    require(decode(context, &again, bytes, size) == HLSING_OK);
    require(hlsing_series_order(again) == hlsing_series_order(series));
    hlsing_series_destroy(again);
    free(bytes);
}

static int discard(const char *text, int64_t length, void *user_data)
{
    (void)user_data;
    require(text[length] == '\0');
    return 0;
}

static void use(hlsing_context *context, hlsing_series *series, hlsing_field field)
{
    const double position = 0.5;
    double value = 0;
    hlsing_sequence *sequence = NULL;
    succeeds(context, hlsing_series_write_csv(context, series, field, discard, NULL));
    succeeds(context, hlsing_series_evaluate(context, &value, NULL, NULL, series, field, 1, 1,
                                             &position, NULL, 0.25, 0));
    succeeds(context, hlsing_series_extract(context, &sequence, series, field, HLSING_LIMIT, 0));
    hlsing_sequence_destroy(sequence);
    succeeds(context, hlsing_series_extend(context, series, hlsing_series_order(series) + 1));
}

bool try_input(hlsing_context *context, const char *bytes, size_t size)
{
    if (size == 0)
        return false;
    unsigned char *mended = malloc(size);
    require(mended != NULL);
    memcpy(mended, bytes, size);
    if (size >= HL_WORD_SIZE)
        mend_checksum(mended, size);
    hlsing_series *series = NULL;
    const bool accepted = succeeds(context, decode(context, &series, mended, size));
    require(accepted == (series != NULL));
    if (accepted) {
        check_round_trip(context, series);
        use(context, series,
            (hlsing_field)(mended[size - HL_WORD_SIZE] % (HLSING_FIELD_JACOBIAN + 1)));
    }
    hlsing_series_destroy(series);
    free(mended);
    return accepted;
}
