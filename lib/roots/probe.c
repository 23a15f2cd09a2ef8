/* At a complex label the modes of one order can be huge and cancel. Each order is therefore summed
 * in doubles, apart from the range of modes that are large, which gets as many bits as it needs. */
#include "roots/probe.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Binary exponents of terms, beside a sum of about 1. */
enum {
    NEGLIGIBLE = -90, /* even times the cube of a mode */
    LARGE = 6,        /* doubles would lose more bits than this where such terms cancel */
    HOPELESS = 200,   /* no sum cancels so much, with the next for each order */
    HOPELESS_AN_ORDER = 4
};

enum {
    SUM_BITS = 64,  /* that a long sum keeps below its units */
    POWER_BITS = 16 /* that repeated products lose over HLSING_MAX_MAP_MODE modes */
};

/* Only a search that has run away gets so far. Beyond, binary exponents could overflow. */
static const double FARTHEST_LABEL = 1000;
static const double FARTHEST_TIME = 1e40;

static int all_slots(const hlsing_roots *map)
{
    return 2 * (map->top_mode + 1);
}

hlsing_status hl_probe_init(hlsing_context *context, hl_probe *probe, const hlsing_roots *map)
{
    *probe = (hl_probe){.map = map};
    const int long_count = 2 * HL_DERIVATIVES * all_slots(map);
    probe->terms = hl_allocate(context, map->order + 1, sizeof *probe->terms);
    probe->column = hl_allocate(context, map->order + 1, sizeof *probe->column);
    probe->weights = hl_allocate(context, map->order + 1, sizeof *probe->weights);
    probe->waves = hl_allocate(context, map->top_mode + 1, sizeof *probe->waves);
    probe->long_waves = hl_allocate(context, long_count, sizeof *probe->long_waves);
    for (int i = 0; probe->long_waves != NULL && i < long_count; i++)
        arb_init(probe->long_waves + i);
    if (!probe->terms || !probe->column || !probe->weights || !probe->waves || !probe->long_waves)
        return HLSING_ERROR_MEMORY;
    hl_probe_set_summation(probe, (hl_summation){map->order, 1});
    return HLSING_OK;
}

double hl_probe_bytes(const hlsing_roots *map)
{
    const double longest = (HOPELESS + (double)HOPELESS_AN_ORDER * map->order) / 8;
    return 2.0 * HL_DERIVATIVES * all_slots(map) * (sizeof(arb_struct) + longest);
}

void hl_probe_set_summation(hl_probe *probe, hl_summation summation)
{
    probe->summation = summation;
    hl_summation_weigh(probe->weights, summation);
}

void hl_probe_clear(hl_probe *probe)
{
    for (int i = 0; probe->long_waves != NULL && i < 2 * HL_DERIVATIVES * all_slots(probe->map);
         i++)
        arb_clear(probe->long_waves + i);
    free(probe->long_waves);
    free(probe->waves);
    free(probe->weights);
    free(probe->column);
    free(probe->terms);
}

/* For exponents within the range of doubles; much faster than ldexp(). */
static double power_of_two(int exponent)
{
    const uint64_t bits = (uint64_t)(exponent + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1);
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

static void set_waves(hl_probe_wave waves[], int count, double complex label)
{
    const double height = fabs(cimag(label));
    for (int k = 0; k < count; k++) {
        const int exponent = (int)ceil(k * height / M_LN2);
        const double rising = exp(k * height - exponent * M_LN2) / 2;
        const double falling = expm1(-2 * k * height) * rising;
        const double even = 2 * rising + falling;
        const double odd = copysign(falling, cimag(label));
        const double cosine = cos(k * creal(label));
        const double sine = sin(k * creal(label));
        waves[k] = (hl_probe_wave){CMPLX(cosine * even, -sine * odd),
                                   CMPLX(sine * even, cosine * odd), exponent};
    }
}

static arb_ptr long_wave(const hl_probe *probe, int derivative, int part)
{
    return probe->long_waves + (2 * derivative + part) * all_slots(probe->map);
}

/* Only midpoints count, so the powers may come from repeated products. */
static void set_long_waves(hl_probe *probe, double complex label)
{
    const slong precision = probe->long_precision + POWER_BITS;
    acb_ptr work = _acb_vec_init(6);
    acb_ptr turn = work;
    acb_ptr power = work + 2;
    acb_ptr pair = work + 4;
    acb_set_d_d(turn, -cimag(label), creal(label));
    acb_exp_invexp(turn, turn + 1, turn, precision);
    acb_set_d(power, 0.5);
    acb_set_d(power + 1, 0.5);
    for (int slot = 0; slot < probe->long_slots; slot += 2) {
        acb_add(pair, power, power + 1, precision);
        acb_sub(pair + 1, power, power + 1, precision);
        acb_div_onei(pair + 1, pair + 1);
        for (int derivative = 0; derivative < HL_DERIVATIVES; derivative++) {
            for (int basis = 0; basis < 2; basis++) {
                acb_get_real(long_wave(probe, derivative, 0) + slot + basis, pair + basis);
                acb_get_imag(long_wave(probe, derivative, 1) + slot + basis, pair + basis);
            }
            acb_swap(pair, pair + 1);
            acb_mul_si(pair, pair, -slot / 2, precision);
            acb_mul_si(pair + 1, pair + 1, slot / 2, precision);
        }
        acb_mul(power, power, turn, precision);
        acb_mul(power + 1, power + 1, turn + 1, precision);
    }
    _acb_vec_clear(work, 6);
}

/* The slots of a row whose terms are large. */
typedef struct {
    int first;
    int end;
    int exponent; /* of the largest */
} slot_range;

static slot_range find_large(const hl_probe *probe, const hl_row *row, int shift)
{
    slot_range large = {row->slots, 0, 0};
    for (const hl_entry *entry = row->entries; entry < row->entries + row->count; entry++) {
        const int exponent = entry->exponent + probe->waves[entry->slot / 2].exponent + shift;
        if (exponent > LARGE)
            large = (slot_range){FLINT_MIN(large.first, entry->slot), entry->slot + 1,
                                 FLINT_MAX(large.exponent, exponent)};
    }
    return large;
}

/* Sums a row outside the large slots, times 2^shift, and gives the noise of the whole row. */
static double sum_short(double complex sums[], const hl_probe *probe, const hl_row *row, int shift,
                        slot_range large)
{
    double noise = 0;
    for (const hl_entry *entry = row->entries; entry < row->entries + row->count; entry++) {
        const int mode = entry->slot / 2;
        const hl_probe_wave *wave = probe->waves + mode;
        const int exponent = entry->exponent + wave->exponent + shift;
        const int radius_exponent = entry->radius_exponent + wave->exponent + shift;
        if (radius_exponent > NEGLIGIBLE)
            noise += power_of_two(FLINT_MIN(radius_exponent, HOPELESS));
        if (exponent < NEGLIGIBLE || (entry->slot >= large.first && entry->slot < large.end))
            continue;
        const double weight = entry->mantissa * power_of_two(exponent);
        const double complex even = weight * (entry->slot % 2 ? wave->sine : wave->cosine);
        const double complex odd = weight * mode * (entry->slot % 2 ? wave->cosine : -wave->sine);
        const double square = (double)mode * mode;
        sums[0] += even;
        sums[1] += odd;
        sums[2] -= square * even;
        sums[3] -= square * odd;
        /* The wave's angle is rounded `mode` times over, and a few products follow. */
        noise += fabs(weight) * (mode + 4) * DBL_EPSILON;
    }
    return noise;
}

static void sum_long(double complex sums[], const hl_probe *probe, const hl_row *row, int shift,
                     slot_range large)
{
    arb_t sum;
    arb_init(sum);
    for (int derivative = 0; derivative < HL_DERIVATIVES; derivative++) {
        double parts[2];
        for (int part = 0; part < 2; part++) {
            arb_approx_dot(sum, NULL, 0, row->values + large.first, 1,
                           long_wave(probe, derivative, part) + large.first, 1,
                           large.end - large.first, large.exponent + SUM_BITS);
            arb_mul_2exp_si(sum, sum, shift);
            parts[part] = arf_get_d(arb_midref(sum), ARF_RND_NEAR);
        }
        sums[derivative] += CMPLX(parts[0], parts[1]);
    }
    arb_clear(sum);
}

/* The power of two that is just above modulus^n. */
static int time_shift(const hl_point *point, int n)
{
    return (int)ceil(n * log2(point->modulus));
}

static bool prepare_waves(hl_probe *probe, const hl_point *point)
{
    int slots = 0;
    for (int n = 1; n <= probe->summation.order; n++)
        slots = FLINT_MAX(slots, probe->map->rows[n].slots);
    set_waves(probe->waves, slots / 2, point->label);
    slot_range all = {0};
    for (int n = 1; n <= probe->summation.order; n++) {
        const slot_range large = find_large(probe, probe->map->rows + n, time_shift(point, n));
        all =
            (slot_range){0, FLINT_MAX(all.end, large.end), FLINT_MAX(all.exponent, large.exponent)};
    }
    if (all.exponent > HOPELESS + HOPELESS_AN_ORDER * probe->summation.order)
        return false;
    probe->long_slots = all.end;
    probe->long_precision = all.exponent + SUM_BITS;
    if (all.end > 0)
        set_long_waves(probe, point->label);
    return true;
}

bool hl_probe_evaluate(hl_probe *probe, const hl_point *point)
{
    if (!(hl_size(point->label) < FARTHEST_LABEL && point->modulus > 1 / FARTHEST_TIME &&
          point->modulus < FARTHEST_TIME) ||
        !prepare_waves(probe, point))
        return false;
    for (int d = 0; d < HL_DERIVATIVES; d++) {
        probe->value[d] = probe->terms[0][d] = d == 0 ? point->label : d == 1;
        probe->rate[d] = 0;
        probe->noise[d] = DBL_EPSILON * (1 + hl_size(probe->value[d]));
    }
    const double complex turn = cexp(CMPLX(0, point->phase));
    double complex power = 1;
    for (int n = 1; n <= probe->summation.order; n++) {
        const hl_row *row = probe->map->rows + n;
        const int shift = time_shift(point, n);
        const slot_range large =
            probe->long_slots > 0 ? find_large(probe, row, shift) : (slot_range){0};
        double complex sums[HL_DERIVATIVES] = {0};
        double noise = sum_short(sums, probe, row, shift, large);
        if (large.end > 0)
            sum_long(sums, probe, row, shift, large);
        power *= ldexp(point->modulus, time_shift(point, n - 1) - shift) * turn;
        for (int d = 0; d < HL_DERIVATIVES; d++) {
            probe->terms[n][d] = power * sums[d];
            const double complex term = probe->weights[n] * probe->terms[n][d];
            probe->value[d] += term;
            probe->rate[d] += n * term;
            probe->noise[d] += probe->weights[n] * noise + n * DBL_EPSILON * hl_size(term);
            noise *= row->slots / 2.0 - 1;
        }
    }
    return isfinite(probe->noise[0]) && isfinite(probe->noise[HL_DERIVATIVES - 1]);
}

double hl_probe_variation(hl_probe *probe, int derivative, double share)
{
    if (probe->map->is_complete)
        return 0;
    for (int n = 0; n <= probe->summation.order; n++)
        probe->column[n] = probe->terms[n][derivative];
    return hl_summation_vary(probe->column, probe->summation, share);
}
