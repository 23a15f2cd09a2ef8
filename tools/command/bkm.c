/* hlsing bkm: the blow-up time from a solver's log of the largest vorticity. */
#include <math.h>

#include "commands.h"
#include "input.h"
#include "pictures/pictures.h"
#include "report.h"

static void keep_between(samples *record, double from, double to)
{
    int kept = 0;
    for (int i = 0; i < record->count; i++) {
        if (record->times[i] >= from && record->times[i] <= to) {
            record->times[kept] = record->times[i];
            record->values[kept++] = record->values[i];
        }
    }
    record->count = kept;
}

static int run(int argc, char **argv)
{
    /* In the order of the library's constants. */
    static const char *const residuals[] = {"auto", "absolute", "logarithmic", NULL};
    static const report_line lines[] = {
        {"time", HLSING_QUANTITY_TIME},
        {"exponent", HLSING_QUANTITY_EXPONENT},
        {"amplitude", HLSING_QUANTITY_AMPLITUDE},
        {0},
    };
    input source = {0};
    int residual = HLSING_RESIDUAL_AUTO;
    double from = -HUGE_VAL;
    double to = HUGE_VAL;
    bool as_json = false;
    const char *plot = NULL;
    const option options[] = {
        SAMPLES_INPUT_OPTIONS(&source),
        {"--residual", NULL, "what to minimise; auto also chooses which late rows to fit",
         .integer = &residual, .choices = residuals},
        {"--from", "TIME", "leave out earlier rows", .callback = read_number, .target = &from},
        {"--to", "TIME", "leave out later rows", .callback = read_number, .target = &to},
        {"--json", NULL, "print one JSON object", .flag = &as_json},
        PICTURE_OPTION(&plot),
        {0},
    };
    session self;
    if (!session_open(&self, &BKM_COMMAND, WITHOUT_DATA, options, argc, argv))
        return self.exit_status;
    samples record = {0};
    hlsing_estimate *estimate = NULL;
    hlsing_status status = input_read_samples(&self, &record, &source);
    if (status == HLSING_OK) {
        keep_between(&record, from, to);
        status = record.count == 0
                     ? session_fail(&self, HLSING_ERROR_ARGUMENT, "--from and --to leave no rows")
                     : hlsing_bkm_fit(self.context, &estimate, (hlsing_residual)residual,
                                      record.count, record.times, record.values);
    }
    if (status == HLSING_OK)
        status = report_estimate(&self, estimate, lines, as_json);
    if (status == HLSING_OK && plot != NULL)
        status = draw_record(&self, plot, &record, estimate);
    hlsing_estimate_destroy(estimate);
    samples_clear(&record);
    return session_close(&self, status);
}

const command BKM_COMMAND = {"bkm", "Fit a blow-up to a log of times and largest vorticities", run};
