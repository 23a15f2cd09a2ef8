/* hlsing blowup: from initial data to the first blow-up. */
#include "commands.h"
#include "report.h"

static const report_line LINES[] = {
    {"time", HLSING_QUANTITY_TIME},
    {"location", HLSING_QUANTITY_LOCATION},
    {"label", HLSING_QUANTITY_LABEL},
    {"scaling_exponent", HLSING_QUANTITY_SCALING_EXPONENT},
    {"jacobian_exponent", HLSING_QUANTITY_JACOBIAN_EXPONENT},
    {"lagrangian_exponent", HLSING_QUANTITY_LAGRANGIAN_EXPONENT},
    {"eulerian_exponent", HLSING_QUANTITY_EULERIAN_EXPONENT},
    {0},
};

static int run(int argc, char **argv)
{
    int order = 0;
    int method = HLSING_METHOD_AUTO;
    bool as_json = false;
    const option options[] = {
        {"--order", "N", "the highest power (default: chosen to give six digits or more)",
         .integer = &order},
        REPORT_OPTIONS(&method, &as_json),
        {0},
    };
    session self;
    if (!session_open(&self, &BLOWUP_COMMAND, WITH_DATA, options, argc, argv))
        return self.exit_status;

    hlsing_estimator *estimator = NULL;
    hlsing_estimate *estimate = NULL;
    hlsing_status status = hlsing_estimator_create(self.context, &estimator, (hlsing_method)method);
    if (status == HLSING_OK)
        status =
            hlsing_estimator_find_blowup(self.context, &estimate, estimator, self.problem, order);
    if (status == HLSING_OK)
        status = report_estimate(&self, estimate, LINES, as_json);
    hlsing_estimate_destroy(estimate);
    hlsing_estimator_destroy(estimator);
    return session_close(&self, status);
}

const command BLOWUP_COMMAND = {
    "blowup", "Time, place and exponents of the first blow-up, from initial data", run};
