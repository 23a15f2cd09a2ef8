/* hlsing blowup: from initial data or a state to the first blow-up. */
#include "commands.h"
#include "report.h"
#include "state.h"

static const report_line LINES[] = {
    {"time", HLSING_QUANTITY_TIME},
    {"location", HLSING_QUANTITY_LOCATION},
    {"label", HLSING_QUANTITY_LABEL},
    {"scaling_exponent", HLSING_QUANTITY_SCALING_EXPONENT},
    {"jacobian_exponent", HLSING_QUANTITY_JACOBIAN_EXPONENT},
    {"lagrangian_exponent", HLSING_QUANTITY_LAGRANGIAN_EXPONENT},
    {"eulerian_exponent", HLSING_QUANTITY_EULERIAN_EXPONENT},
    {"takeover", HLSING_QUANTITY_TAKEOVER},
    {0},
};

typedef struct {
    state data;
    int order;
    int method;
    bool as_json;
} settings;

static hlsing_status forecast(session *self, hlsing_estimate **estimate, const settings *wanted)
{
    hlsing_flow *flow = NULL;
    hlsing_status status = state_make_flow(self, &flow, &wanted->data);
    if (status == HLSING_OK)
        status = hlsing_flow_forecast(self->context, estimate, flow);
    hlsing_flow_destroy(flow);
    return status;
}

static hlsing_status search(session *self, hlsing_estimate **estimate, const settings *wanted)
{
    hlsing_estimator *estimator = NULL;
    hlsing_status status =
        hlsing_estimator_create(self->context, &estimator, (hlsing_method)wanted->method);
    if (status == HLSING_OK && wanted->data.digits > 0)
        status = hlsing_estimator_set_digits(self->context, estimator, wanted->data.digits);
    if (status == HLSING_OK)
        status = hlsing_estimator_find_blowup(self->context, estimate, estimator, self->problem,
                                              wanted->order);
    hlsing_estimator_destroy(estimator);
    return status;
}

static hlsing_status answer(session *self, const settings *wanted)
{
    const bool has_state = wanted->data.path != NULL;
    if (has_state && (wanted->order > 0 || (wanted->method != HLSING_METHOD_AUTO &&
                                            wanted->method != HLSING_METHOD_TIME_STEPPING)))
        self->exit_status = usage_error(
            &BLOWUP_COMMAND, "a state has no series, so --order and their methods do not apply");
    if (self->exit_status != EXIT_DONE || !state_check_flags(self, &BLOWUP_COMMAND, &wanted->data))
        return HLSING_OK;
    hlsing_estimate *estimate = NULL;
    hlsing_status status = (has_state ? forecast : search)(self, &estimate, wanted);
    if (status == HLSING_OK)
        status = report_blowup(self, estimate, LINES, wanted->as_json);
    hlsing_estimate_destroy(estimate);
    return status;
}

static int run(int argc, char **argv)
{
    settings wanted = {.method = HLSING_METHOD_AUTO};
    const option options[] = {
        STATE_OPTIONS(&wanted.data),
        {"--order", "N", "use the series of the blow-up's particle, up to this power",
         .integer = &wanted.order},
        REPORT_OPTIONS(&wanted.method, &wanted.as_json),
        {0},
    };
    session self;
    if (!session_open(&self, &BLOWUP_COMMAND, WITH_DATA, options, argc, argv))
        return self.exit_status;
    return session_close(&self, answer(&self, &wanted));
}

const command BLOWUP_COMMAND = {
    "blowup", "Time, place and exponents of the first blow-up, from initial data or a state", run};
