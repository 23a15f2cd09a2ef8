#include "series/problem.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

void hl_problem_init(hlsing_problem *problem)
{
    *problem = (hlsing_problem){.variable = HLSING_VARIABLE_TAU, .digits = HLSING_EXACT};
    hl_period_init(&problem->period);
}

void hl_problem_clear(hlsing_problem *problem)
{
    hl_fourier_clear(&problem->u0);
    hl_fourier_clear(&problem->w0);
    hl_period_clear(&problem->period);
}

void hl_problem_copy_settings(hlsing_problem *copy, const hlsing_problem *problem)
{
    hl_period_set(&copy->period, &problem->period);
    copy->variable = problem->variable;
    copy->digits = problem->digits;
}

hlsing_status hl_problem_get_data(hlsing_context *context, hlsing_fourier *u0, hlsing_fourier *w0,
                                  const hlsing_problem *problem)
{
    HL_TRY(hl_fourier_copy(context, u0, &problem->u0));
    HL_TRY(hl_fourier_copy(context, w0, &problem->w0));
    hl_fourier_drop_hidden(u0);
    hl_fourier_drop_hidden(w0);
    return HLSING_OK;
}

bool hl_problem_has_series(const hlsing_problem *problem)
{
    return !problem->is_cut_off;
}

hlsing_status hl_problem_check_series(hlsing_context *context, const hlsing_problem *problem)
{
    if (!hl_problem_has_series(problem))
        return HL_FAIL(context, HLSING_ERROR_DOMAIN,
                       "a series in time needs data with finitely many Fourier modes; give a "
                       "polynomial in sines and cosines, or use time stepping (blowup, evolve)");
    return HLSING_OK;
}

bool hl_problem_is_exact(const hlsing_problem *problem)
{
    return hlsing_fourier_is_exact(&problem->u0) && hlsing_fourier_is_exact(&problem->w0);
}

hlsing_status hl_problem_refine(hlsing_context *context, hlsing_problem *finer,
                                const hlsing_problem *problem, slong bits)
{
    (void)bits;
    return hl_problem_copy(context, finer, problem);
}

int hl_problem_cells(const hlsing_problem *problem)
{
    return hl_fourier_common_mode(&problem->w0, hl_fourier_common_mode(&problem->u0, 0));
}

int hl_problem_degree(const hlsing_problem *problem)
{
    const int cells = FLINT_MAX(hl_problem_cells(problem), 1);
    return FLINT_MAX(hlsing_fourier_degree(&problem->u0), hlsing_fourier_degree(&problem->w0)) /
           cells;
}

hlsing_status hl_problem_copy(hlsing_context *context, hlsing_problem *copy,
                              const hlsing_problem *problem)
{
    hl_problem_copy_settings(copy, problem);
    HL_TRY(hl_fourier_copy(context, &copy->u0, &problem->u0));
    return hl_fourier_copy(context, &copy->w0, &problem->w0);
}

static hlsing_status set_data(hlsing_context *context, hlsing_problem *problem,
                              const hlsing_fourier *u0, const hlsing_fourier *w0)
{
    HL_TRY(hl_fourier_copy(context, &problem->u0, u0));
    if (w0 != NULL)
        HL_TRY(hl_fourier_copy(context, &problem->w0, w0));
    HL_REQUIRE(context, hlsing_fourier_is_exact(u0) && hlsing_fourier_is_exact(&problem->w0),
               "the initial data must be exact, not balls");
    return hlsing_problem_set_variable(context, problem, HLSING_VARIABLE_AUTO);
}

hlsing_status hlsing_problem_create(hlsing_context *context, hlsing_problem **problem,
                                    const hlsing_fourier *u0, const hlsing_fourier *w0)
{
    HL_REQUIRE_POINTER(context, problem);
    HL_REQUIRE_POINTER(context, u0);
    hlsing_problem *made = hl_allocate(context, 1, sizeof *made);
    if (made == NULL)
        return HLSING_ERROR_MEMORY;
    hl_problem_init(made);
    const hlsing_status status = set_data(context, made, u0, w0);
    if (status == HLSING_OK)
        *problem = made;
    else
        hlsing_problem_destroy(made);
    return status;
}

static hlsing_status parse_field(hlsing_context *context, hlsing_fourier *field, const char *name,
                                 const char *expression)
{
    const hlsing_status status = hlsing_fourier_parse(context, field, expression);
    if (status != HLSING_OK)
        hl_set_message(context, "%s, %s", name, context->message);
    return status;
}

hlsing_status hlsing_problem_parse(hlsing_context *context, hlsing_problem **problem,
                                   const char *u0, const char *w0)
{
    HL_REQUIRE_POINTER(context, problem);
    HL_REQUIRE_POINTER(context, u0);
    hlsing_fourier data[2] = {0};
    hlsing_status status = parse_field(context, data, "u0", u0);
    if (status == HLSING_OK && w0 != NULL)
        status = parse_field(context, data + 1, "w0", w0);
    if (status == HLSING_OK)
        status = hlsing_problem_create(context, problem, data, data + 1);
    hl_fourier_clear(data);
    hl_fourier_clear(data + 1);
    return status;
}

void hlsing_problem_destroy(hlsing_problem *problem)
{
    if (problem != NULL)
        hl_problem_clear(problem);
    free(problem);
}

hlsing_status hlsing_problem_set_period(hlsing_context *context, hlsing_problem *problem,
                                        double period)
{
    HL_REQUIRE_POINTER(context, problem);
    return hl_period_set_double(context, &problem->period, period);
}

hlsing_status hlsing_problem_parse_period(hlsing_context *context, hlsing_problem *problem,
                                          const char *period)
{
    HL_REQUIRE_POINTER(context, problem);
    HL_REQUIRE_POINTER(context, period);
    return hl_period_parse(context, &problem->period, period);
}

hlsing_status hlsing_problem_set_variable(hlsing_context *context, hlsing_problem *problem,
                                          hlsing_variable variable)
{
    HL_REQUIRE_POINTER(context, problem);
    HL_REQUIRE(context, (unsigned)variable <= HLSING_VARIABLE_TAU, "%d is not a time variable",
               (int)variable);
    const bool starts_at_rest = problem->w0.count == 0;
    if (variable == HLSING_VARIABLE_TAU && !starts_at_rest)
        return HL_FAIL(context, HLSING_ERROR_DOMAIN,
                       "a series in tau = t^2 exists only if w0 = 0; use the time t");
    if (variable == HLSING_VARIABLE_AUTO)
        variable = starts_at_rest ? HLSING_VARIABLE_TAU : HLSING_VARIABLE_T;
    problem->variable = variable;
    return HLSING_OK;
}

hlsing_status hlsing_problem_set_digits(hlsing_context *context, hlsing_problem *problem,
                                        int digits)
{
    HL_REQUIRE_POINTER(context, problem);
    HL_TRY(hl_check_limit(context, "the number of digits", digits, 0, HLSING_MAX_DIGITS));
    problem->digits = digits;
    return HLSING_OK;
}

hlsing_variable hlsing_problem_variable(const hlsing_problem *problem)
{
    return problem != NULL ? problem->variable : HLSING_VARIABLE_AUTO;
}

double hlsing_problem_period(const hlsing_problem *problem)
{
    return problem != NULL ? hl_period_get_double(&problem->period) : (double)NAN;
}
