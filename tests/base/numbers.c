/* Numbers on their way in and out, as text and as doubles. */
#include <math.h>

#include "base/flint_compat.h"
#include "support/support.h"

enum {
    DIGITS = 200
};

DEFINE_TEST(strings_follow_snprintf)
{
    hlsing_sequence *sequence = NULL;
    assert_ok(hlsing_sequence_create(context, &sequence));
    assert_ok(hlsing_sequence_append_text(context, sequence, "-0.001"));
    int64_t length = 0;
    char text[8];
    assert_ok(hlsing_sequence_get_text(context, NULL, 0, &length, sequence, 0));
    assert_int_equal(length, 7);
    assert_fails(hlsing_sequence_get_text(context, text, 7, NULL, sequence, 0), HLSING_ERROR_BUFFER,
                 "8");
    assert_string_equal(text, "-1/100");
    assert_ok(hlsing_sequence_get_text(context, text, 8, NULL, sequence, 0));
    assert_string_equal(text, "-1/1000");
    hlsing_sequence_destroy(sequence);
}

/* From far below the least double to near the largest, and from exact to all radius. */
static void draw_ball(arb_t ball, generator *random)
{
    const int exponent = random_below(random, 2100) - 1150;
    arb_set_d(ball, random_between(random, -1, 1));
    arb_div_ui(ball, ball, 3, 2 + random_below(random, 200));
    arb_get_mid_arb(ball, ball);
    if (random_below(random, 4) > 0)
        mag_set_d(arb_radref(ball), exp2(random_between(random, -150, 5)));
    arb_mul_2exp_si(ball, ball, exponent);
}

DEFINE_TEST(text_and_doubles_hold_the_ball)
{
    generator random = {1};
    hlsing_sequence *sequence = NULL;
    assert_ok(hlsing_sequence_create(context, &sequence));
    arb_t ball;
    arb_t copy;
    arb_init(ball);
    arb_init(copy);
    for (int power = 0; power < 2000; power += 2) {
        draw_ball(ball, &random);
        assert_ok(hlsing_sequence_append_arb(context, sequence, ball));
        char text[DIGITS];
        assert_ok(hlsing_sequence_get_text(context, text, sizeof text, NULL, sequence, power));
        check(arb_set_str(copy, text, 8 * DIGITS) == 0 && arb_contains(copy, ball), "%s", text);
        assert_ok(hlsing_sequence_append_text(context, sequence, text));
        assert_ok(hlsing_sequence_get_arb(context, copy, sequence, power + 1, DIGITS));
        check(arb_contains(copy, ball), "%s is read too narrow", text);

        double value = 0;
        double radius = 0;
        assert_ok(hlsing_sequence_get_double(context, &value, &radius, sequence, power));
        arb_set_d(copy, value);
        mag_set_d(arb_radref(copy), radius);
        check(arb_contains(copy, ball), "%s is not within %g of %g", text, radius, value);
    }
    arb_clear(ball);
    arb_clear(copy);
    hlsing_sequence_destroy(sequence);
}

DEFINE_TEST(messages_give_a_function_its_public_name)
{
    assert_int_equal(hlsing_sequence_create(context, NULL), HLSING_ERROR_ARGUMENT);
    assert_string_equal(hlsing_context_message(context),
                        "hlsing_sequence_create: sequence is NULL");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(strings_follow_snprintf),
        TEST(text_and_doubles_hold_the_ball),
        TEST(messages_give_a_function_its_public_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
