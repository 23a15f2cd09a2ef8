/* Terms that are no part of the series are left out, and the remark says so. */
#include "sequences.h"

#include <math.h>
#include <string.h>

#include "base/sequence.h"

static void check_remark(const hlsing_estimate *found, const char *words)
{
    check(strstr(found->remark, words) != NULL, "no \"%s\" in: %s", words, found->remark);
}

static hlsing_sequence *padded(hlsing_sequence *sequence, int zeros)
{
    for (int i = 0; i < zeros; i++)
        assert_ok(hlsing_sequence_append_text(context, sequence, "0"));
    return sequence;
}

/* (1 + x / radius)^(1/2) in doubles, with an absolute noise that their radii do not admit. */
static hlsing_sequence *noisy_root(double radius, int length, double noise)
{
    generator random = {3};
    hlsing_sequence *sequence = NULL;
    assert_ok(hlsing_sequence_create(context, &sequence));
    double exact = 1;
    for (int n = 0; n < length; n++) {
        const double term = exact + noise * random_between(&random, -1, 1);
        assert_ok(hlsing_sequence_append_doubles(context, sequence, 1, &term, NULL));
        exact *= (0.5 - n) / (n + 1) / radius;
    }
    return sequence;
}

static void digits(fmpq_t term, int n)
{
    fmpq_set_si(term, "3141592653589793"[n] - '0', 1);
}

static void wrapped_catalan(fmpq_t term, int n)
{
    catalan(term, n);
    fmpq_set_si(term, (int32_t)(uint32_t)fmpz_fdiv_ui(fmpq_numref(term), UWORD(1) << 32), 1);
}

DEFINE_TEST(padding_is_left_out_by_every_method)
{
    const hlsing_method methods[] = {HLSING_METHOD_AUTO, HLSING_METHOD_PADE,
                                     HLSING_METHOD_DOMB_SYKES};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        for (int zeros = 2; zeros <= 200; zeros *= 10) {
            const hlsing_estimate found = analyse(padded(noisy_root(1, 30, 0), zeros), methods[i]);
            check_singularity(&found, (double[]){1, HL_PI, 0.5}, 1e-3);
            check_remark(&found, "after power 29 were left out as padding");
        }
    }
}

DEFINE_TEST(a_polynomial_stays_entire)
{
    for (int length = 3; length <= 16; length++) {
        const hlsing_estimate found =
            analyse(padded(sequence_of(digits, length), 3), HLSING_METHOD_AUTO);
        assert_int_equal(found.verdict, HLSING_VERDICT_ENTIRE);
    }
}

DEFINE_TEST(a_noise_floor_is_left_out)
{
    for (int length = 64; length <= 1024; length *= 4) {
        const hlsing_estimate found = analyse(noisy_root(2, length, 1e-16), HLSING_METHOD_AUTO);
        check_singularity(&found, (double[]){2, HL_PI, 0.5}, 1e-2);
        check_remark(&found, "noise");
    }
}

DEFINE_TEST(overflowed_integers_are_left_out)
{
    const hlsing_estimate found = analyse(sequence_of(wrapped_catalan, 40), HLSING_METHOD_AUTO);
    check_singularity(&found, (double[]){0.25, 0, 0.5}, 1e-13);
    check_remark(&found, "after power 19");
}

DEFINE_TEST(one_odd_term_changes_no_verdict)
{
    const struct {
        int power;
        slong numerator;
        slong denominator;
        const char *words;
    } cases[] = {{49, 1, 1000, "power 49 does not fit"},
                 {48, -1, 1, "power 48 does not fit"},
                 {30, 10001, 10000, "power 30 does not fit"},
                 {20, 0, 1, "power 20 does not fit"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hlsing_sequence *sequence = sequence_of(tree, 50);
        hl_number *term = sequence->terms + cases[i].power;
        hl_number_scale(term, term, cases[i].numerator, cases[i].denominator, 0);
        const hlsing_estimate found = analyse(sequence, HLSING_METHOD_AUTO);
        check_singularity(&found, (double[]){exp(-1), 0, 0.5}, 1e-9);
        check_remark(&found, cases[i].words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(padding_is_left_out_by_every_method), TEST(a_polynomial_stays_entire),
        TEST(a_noise_floor_is_left_out),           TEST(overflowed_integers_are_left_out),
        TEST(one_odd_term_changes_no_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
