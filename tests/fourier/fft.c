/* The transform in doubles, against the sums that define it. */
#include <math.h>

#include "base/flint_compat.h"
#include "fourier/fft.h"
#include "support/support.h"

enum {
    ALL_LENGTHS_UP_TO = 132,
    LONGEST = 2058
};

static const int LONG_LENGTHS[] = {243, 625, 686, 1009, 1024, 1536, 2006, 2048, LONGEST};

static void for_each_length(void (*visit)(int length))
{
    for (int length = 1; length <= ALL_LENGTHS_UP_TO; length++)
        visit(length);
    for (size_t i = 0; i < sizeof LONG_LENGTHS / sizeof *LONG_LENGTHS; i++)
        visit(LONG_LENGTHS[i]);
}

static void check_last_place(double value, arb_t exact)
{
    const double nearest = arf_get_d(arb_midref(exact), ARF_RND_NEAR);
    assert_near(value, nearest, 0x1p-52 * fabs(nearest));
}

DEFINE_TEST(roots_of_unity_are_good_to_the_last_place)
{
    generator random = {1};
    arb_t sine;
    arb_t cosine;
    fmpq_t half_turns;
    arb_init(sine);
    arb_init(cosine);
    fmpq_init(half_turns);
    for (int trial = 0; trial < 2000; trial++) {
        const int denominator = 1 + random_below(&random, 1 << trial % 26);
        const int numerator = random_below(&random, 6 * denominator) - 3 * denominator;
        fmpq_set_si(half_turns, 2 * numerator, denominator);
        arb_sin_cos_pi_fmpq(sine, cosine, half_turns, 100);
        const hl_complex root = hl_root_of_unity(numerator, denominator);
        check_last_place(root.real, cosine);
        check_last_place(root.imaginary, sine);
    }
    arb_clear(sine);
    arb_clear(cosine);
    fmpq_clear(half_turns);
}

static void compare_with_sums(int length)
{
    static double values[LONGEST];
    static hl_complex roots[LONGEST];
    static hl_complex modes[3 * LONGEST];
    generator random = {(uint64_t)length};
    for (int j = 0; j < length; j++) {
        values[j] = random_between(&random, -1, 1);
        roots[j] = (hl_complex){cos(2 * HL_PI * j / length), sin(2 * HL_PI * j / length)};
    }
    hl_fft fft = {0};
    assert_ok(hl_fft_plan(context, &fft, length));
    const hl_complex *found = hl_fft_analyse(&fft, values);
    for (int k = 0; k <= length / 2; k++) {
        const double weight = (2 * k == length ? 0.5 : 1.0) / length;
        hl_complex sum = {0, 0};
        for (int j = 0; j < length; j++) {
            sum.real += weight * values[j] * roots[j * k % length].real;
            sum.imaginary -= weight * values[j] * roots[j * k % length].imaginary;
        }
        assert_near(found[k].real, sum.real, 1e-15);
        assert_near(found[k].imaginary, sum.imaginary, 1e-15);
    }

    /* From too few modes to fill the grid, to so many that they wrap around it twice. */
    const int count = 1 + random_below(&random, 3 * length);
    for (int k = 0; k < count; k++)
        modes[k] = (hl_complex){random_between(&random, -1, 1), random_between(&random, -1, 1)};
    hl_fft_synthesise(&fft, values, modes, count);
    for (int j = 0; j < length; j++) {
        double sum = modes[0].real;
        for (int k = 1; k < count; k++) {
            const hl_complex root = roots[j * k % length];
            sum += 2 * (modes[k].real * root.real - modes[k].imaginary * root.imaginary);
        }
        assert_near(values[j], sum, 2e-15 * count);
    }
    hl_fft_clear(&fft);
}

DEFINE_TEST(transforms_match_their_sums)
{
    for_each_length(compare_with_sums);
}

static void go_and_return(double *values, int length, hlsing_instructions instructions)
{
    assert_ok(hlsing_context_set_instructions(context, instructions));
    hl_fft fft = {0};
    assert_ok(hl_fft_plan(context, &fft, length));
    for (int j = 0; j < length; j++)
        values[j] = (double)NAN;
    hl_fft_analyse(&fft, values);
    for (int j = 0; j < length; j++)
        values[j] = sin(j * j);
    hl_fft_synthesise(&fft, values, hl_fft_analyse(&fft, values), length / 2 + 1);
    hl_fft_clear(&fft);
}

static void compare_round_trips(int length)
{
    static double portable[LONGEST];
    static double best[LONGEST];
    go_and_return(portable, length, HLSING_INSTRUCTIONS_PORTABLE);
    go_and_return(best, length, HLSING_INSTRUCTIONS_BEST);
    assert_memory_equal(portable, best, length * sizeof *best);
    for (int j = 0; j < length; j++)
        assert_near(best[j], sin(j * j), 3e-15);
}

DEFINE_TEST(a_used_plan_returns_the_values_alike_on_every_instruction_set)
{
    for_each_length(compare_round_trips);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(roots_of_unity_are_good_to_the_last_place),
        TEST(transforms_match_their_sums),
        TEST(a_used_plan_returns_the_values_alike_on_every_instruction_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
