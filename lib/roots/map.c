/* The handle: the displacement in the module's units, in balls and in brief. */
#include "roots/map.h"

#include <stdlib.h>

#include "base/memory.h"
#include "series/series.h"

enum {
    FAR_EXPONENT = 1 << 28, /* a few of these still add up within an int */
    FARTHEST_UNIT = 900     /* as a power of two, so that the farthest time is still a double */
};

static const double FARTHEST_TIME = 1e30; /* as a factor, either way, from the map's unit */
static const double DEFAULT_TOLERANCE = 1e-3;
static const double LOOSEST_TOLERANCE = 0.01; /* larger errors are themselves too uncertain */

void hlsing_roots_destroy(hlsing_roots *roots)
{
    if (roots == NULL)
        return;
    for (int n = 0; roots->rows != NULL && n <= roots->order; n++) {
        hl_row *row = roots->rows + n;
        for (int slot = 0; row->values != NULL && slot < row->slots; slot++)
            arb_clear(row->values + slot);
        free(row->values);
        free(row->entries);
    }
    free(roots->rows);
    arb_clear(roots->length);
    free(roots);
}

static int top_mode(const hlsing_fourier *term)
{
    return term->count > 0 ? term->harmonics[term->count - 1].mode : 0;
}

static int exponent_of(const mag_t size)
{
    return (int)fmax(
        fmin(mag_is_zero(size) ? -HUGE_VAL : fmpz_get_d(MAG_EXPREF(size)), FAR_EXPONENT),
        -FAR_EXPONENT);
}

/* Enough that the top modes, which are tiny, keep their share of a sum that cancels. */
static slong working_precision(const hlsing_series *series)
{
    return 128 + 4 * (slong)series->order;
}

static hlsing_status fill_row(hlsing_context *context, hl_row *row, const hlsing_roots *map,
                              const hlsing_fourier *term, slong precision)
{
    row->slots = 2 * (top_mode(term) / map->copies + 1);
    row->entries = hl_allocate(context, term->count, sizeof *row->entries);
    row->values = hl_allocate(context, row->slots, sizeof *row->values);
    if (row->entries == NULL || row->values == NULL)
        return HLSING_ERROR_MEMORY;
    for (int slot = 0; slot < row->slots; slot++)
        arb_init(row->values + slot);
    for (int i = 0; i < term->count; i++) {
        const hl_harmonic *harmonic = term->harmonics + i;
        arb_ptr value =
            row->values + 2 * (harmonic->mode / map->copies) + (harmonic->basis == HLSING_SIN);
        hl_number_get_arb(value, &harmonic->value, precision);
        arb_div(value, value, map->length, precision);
    }
    return HLSING_OK;
}

/* About the longest time at which no term of the Jacobian exceeds 1 on the real axis. */
static int choose_time_exponent(const hlsing_roots *map)
{
    double least = HUGE_VAL;
    mag_t sum;
    mag_t size;
    mag_init(sum);
    mag_init(size);
    for (int n = 1; n <= map->order; n++) {
        mag_zero(sum);
        for (int slot = 2; slot < map->rows[n].slots; slot++) {
            arb_get_mag(size, map->rows[n].values + slot);
            mag_mul_ui(size, size, (ulong)slot / 2);
            mag_add(sum, sum, size);
        }
        if (!mag_is_zero(sum))
            least = fmin(least, -(double)exponent_of(sum) / n);
    }
    mag_clear(sum);
    mag_clear(size);
    return isfinite(least) ? (int)floor(least) : 0;
}

static void abridge_row(hl_row *row, slong shift)
{
    arf_t mantissa;
    mag_t size;
    arf_init(mantissa);
    mag_init(size);
    for (int slot = 0; slot < row->slots; slot++) {
        arb_ptr value = row->values + slot;
        if (arb_is_zero(value))
            continue;
        arb_mul_2exp_si(value, value, shift);
        arb_get_mag(size, value);
        const int exponent = exponent_of(size);
        arf_mul_2exp_si(mantissa, arb_midref(value), -exponent);
        row->entries[row->count++] = (hl_entry){slot, exponent, exponent_of(arb_radref(value)),
                                                arf_get_d(mantissa, ARF_RND_NEAR)};
    }
    arf_clear(mantissa);
    mag_clear(size);
}

static hlsing_status measure(hlsing_context *context, hlsing_roots *map,
                             const hlsing_series *series)
{
    const hlsing_fourier *terms = series->leading.terms;
    while (map->order > 0 && terms[map->order].count == 0)
        map->order--;
    for (int n = 1; n <= map->order; n++)
        map->copies = hl_fourier_common_mode(terms + n, map->copies);
    map->copies = FLINT_MAX(map->copies, 1);
    double bytes = 0;
    for (int n = 1; n <= map->order; n++) {
        const int top = top_mode(terms + n) / map->copies;
        map->top_mode = FLINT_MAX(map->top_mode, top);
        map->data_mode = map->data_mode > 0 ? FLINT_MAX(map->data_mode, top / n) : top;
        bytes += 2.0 * (top + 1) * sizeof(arb_struct) +
                 terms[n].count * (sizeof(hl_entry) + 16 + (double)working_precision(series) / 8);
    }
    HL_TRY(hl_check_limit(context, "the highest mode of the map", map->top_mode, 0,
                          HLSING_MAX_MAP_MODE));
    HL_TRY(hl_check_limit(context, "the highest mode of the displacement",
                          (int64_t)map->top_mode * map->copies, 0, HLSING_MAX_MODE));
    return hl_check_memory(context, "the table of this map", bytes);
}

static hlsing_status prepare(hlsing_context *context, hlsing_roots *map,
                             const hlsing_series *series)
{
    HL_TRY(measure(context, map, series));
    const slong precision = working_precision(series);
    hl_number wavenumber;
    hl_number_init(&wavenumber);
    hl_period_wavenumber(&wavenumber, &series->problem.period, precision);
    hl_number_get_arb(map->length, &wavenumber, precision);
    hl_number_clear(&wavenumber);
    arb_mul_si(map->length, map->length, map->copies, precision);
    arb_inv(map->length, map->length, precision);

    map->rows = hl_allocate(context, map->order + 1, sizeof *map->rows);
    if (map->rows == NULL)
        return HLSING_ERROR_MEMORY;
    for (int n = 1; n <= map->order; n++)
        HL_TRY(fill_row(context, map->rows + n, map, series->leading.terms + n, precision));
    map->time_exponent = choose_time_exponent(map);
    if (abs(map->time_exponent) > FARTHEST_UNIT)
        return HL_FAIL(context, HLSING_ERROR_LIMIT,
                       "the map distorts in a time of about 2^%d, too far from 1 for doubles",
                       map->time_exponent);
    for (int n = 1; n <= map->order; n++)
        abridge_row(map->rows + n, (slong)n * map->time_exponent);
    return HLSING_OK;
}

hlsing_status hlsing_roots_create(hlsing_context *context, hlsing_roots **roots,
                                  const hlsing_series *series)
{
    HL_REQUIRE_POINTER(context, roots);
    HL_TRY(hl_series_check_field(context, series, HLSING_FIELD_PSI));
    hlsing_roots *made = hl_allocate(context, 1, sizeof *made);
    if (made == NULL)
        return HLSING_ERROR_MEMORY;
    *made = (hlsing_roots){.order = series->order, .tolerance = DEFAULT_TOLERANCE};
    arb_init(made->length);
    const hlsing_status status = prepare(context, made, series);
    if (status == HLSING_OK)
        *roots = made;
    else
        hlsing_roots_destroy(made);
    return status;
}

hlsing_status hlsing_roots_set_complete(hlsing_context *context, hlsing_roots *roots,
                                        int is_complete)
{
    HL_REQUIRE_POINTER(context, roots);
    HL_REQUIRE(context, is_complete == 0 || is_complete == 1, "is_complete is %d, not 0 or 1",
               is_complete);
    roots->is_complete = is_complete;
    return HLSING_OK;
}

hlsing_status hlsing_roots_set_tolerance(hlsing_context *context, hlsing_roots *roots,
                                         double tolerance)
{
    HL_REQUIRE_POINTER(context, roots);
    HL_REQUIRE(context, tolerance > 0 && tolerance <= LOOSEST_TOLERANCE,
               "the tolerance is %g; it must be above 0 and at most %g", tolerance,
               LOOSEST_TOLERANCE);
    roots->tolerance = tolerance;
    return HLSING_OK;
}

int hlsing_roots_count_zeros(const hlsing_roots *roots)
{
    return roots != NULL ? 2 * roots->top_mode * roots->copies : 0;
}

double hl_map_length(const hlsing_roots *map)
{
    return arf_get_d(arb_midref(map->length), ARF_RND_NEAR);
}

hlsing_status hl_map_import_time(hlsing_context *context, double *scaled, const hlsing_roots *map,
                                 double modulus, double phase)
{
    HL_REQUIRE(context, isfinite(modulus) && modulus > 0,
               "the modulus of a time is %g; it must be positive and finite", modulus);
    HL_REQUIRE(context, isfinite(phase), "the phase of a time is not finite");
    *scaled = ldexp(modulus, -map->time_exponent);
    if (*scaled < 1 / FARTHEST_TIME || *scaled > FARTHEST_TIME)
        return HL_FAIL(context, HLSING_ERROR_LIMIT,
                       "the modulus %g is more than %.0f powers of ten from the map's own times",
                       modulus, log10(FARTHEST_TIME));
    return HLSING_OK;
}
