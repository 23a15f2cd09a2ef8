/* Fuzzes the readers of expressions, numbers and periods. */
#include "series/problem.h"
#include "target.h"

enum {
    TEXT_SIZE = 1 << 14,
    MOST_REPORTS = 8 /* of progress; an honest long job is cancelled */
};

static int run_out(const char *stage, double fraction, void *reports)
{
    require(*stage != '\0' && fraction >= 0 && fraction <= 1);
    return ++*(int *)reports > MOST_REPORTS;
}

/* What is written reads back as the same series. */
static void check_round_trip(hlsing_context *context, const hlsing_fourier *fourier)
{
    char text[TEXT_SIZE];
    if (!succeeds(context, hlsing_fourier_format(context, text, sizeof text, NULL, fourier)))
        return;
    hlsing_fourier *again = NULL;
    require(hlsing_fourier_create(context, &again) == HLSING_OK);
    const hlsing_status status = hlsing_fourier_parse(context, again, text);
    require(status == HLSING_OK || status == HLSING_ERROR_LIMIT);
    if (status == HLSING_OK && hlsing_fourier_is_exact(fourier) &&
        succeeds(context, hlsing_fourier_subtract(context, again, again, fourier)))
        require(hlsing_fourier_degree(again) == -1);
    hlsing_fourier_destroy(again);
}

static bool try_expression(hlsing_context *context, const char *text)
{
    hlsing_fourier *fourier = NULL;
    require(hlsing_fourier_create(context, &fourier) == HLSING_OK);
    require(hlsing_fourier_set_rational(context, fourier, HLSING_SIN, 7, 1, 1) == HLSING_OK);
    const bool accepted = succeeds(context, hlsing_fourier_parse(context, fourier, text));
    if (accepted)
        check_round_trip(context, fourier);
    else
        require(hlsing_fourier_degree(fourier) == 7);
    hlsing_fourier_destroy(fourier);
    return accepted;
}

/* Whatever is accepted as data is accurate, and can be evaluated again with more digits. */
static bool try_data(hlsing_context *context, const char *text)
{
    hlsing_problem *problem = NULL;
    const bool accepted = succeeds(context, hlsing_problem_parse(context, &problem, text, NULL));
    require(accepted == (problem != NULL));
    if (accepted) {
        const int degree = hlsing_fourier_degree(&problem->u0);
        require(hl_fourier_is_accurate(&problem->u0, 95));
        if (succeeds(context, hlsing_problem_set_digits(context, problem, 100)) &&
            hl_problem_has_series(problem))
            require(hl_fourier_is_accurate(&problem->u0, hl_digits_to_bits(100)));
        require(hlsing_fourier_degree(&problem->u0) == degree);
    }
    hlsing_problem_destroy(problem);
    return accepted;
}

static bool try_number(hlsing_context *context, const char *text)
{
    hlsing_sequence *sequence = NULL;
    require(hlsing_sequence_create(context, &sequence) == HLSING_OK);
    const bool accepted = succeeds(context, hlsing_sequence_append_text(context, sequence, text));
    require(hlsing_sequence_length(sequence) == accepted);
    hlsing_sequence_destroy(sequence);
    return accepted;
}

static bool try_period(hlsing_context *context, const char *text)
{
    hlsing_problem *problem = NULL;
    require(hlsing_problem_parse(context, &problem, "1", NULL) == HLSING_OK);
    const bool accepted = succeeds(context, hlsing_problem_parse_period(context, problem, text));
    require(hlsing_problem_period(problem) > 0);
    hlsing_problem_destroy(problem);
    return accepted;
}

bool try_input(hlsing_context *context, const char *bytes, size_t size)
{
    (void)size;
    int reports = 0;
    require(hlsing_context_set_progress(context, run_out, &reports) == HLSING_OK);
    const bool is_data = try_data(context, bytes);
    const bool is_expression = try_expression(context, bytes);
    const bool is_number = try_number(context, bytes);
    return try_period(context, bytes) || is_data || is_expression || is_number;
}
