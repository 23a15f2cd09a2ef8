/* Every public function, in a host that traps, rounds its own way or flushes to zero. */

/* NOLINTNEXTLINE(bugprone-reserved-identifier): the only way to get feenableexcept */
#define _GNU_SOURCE

#include <fenv.h>
#include <float.h>
#include <string.h>

#include "faults/call.h"

#if defined(__x86_64__)
#include <pmmintrin.h>
#endif

enum {
    FLINT_THREADS = 2
};

/* Where the processor can. */
static void trap(int exceptions)
{
#ifdef __GLIBC__
    feenableexcept(exceptions);
#endif
    (void)exceptions;
}

static void flush_to_zero(void)
{
#if defined(__x86_64__)
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
    _MM_SET_DENORMALS_ZERO_MODE(_MM_DENORMALS_ZERO_ON);
#elif defined(__aarch64__)
    uint64_t control = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | 1 << 24));
#endif
}

typedef struct {
    int flags;
    int rounding;
    int traps;
    int flushes;
    int flint_threads;
} modes;

static modes read_modes(void)
{
    modes now = {fetestexcept(FE_ALL_EXCEPT), fegetround(), 0, 0, flint_get_num_threads()};
#ifdef __GLIBC__
    now.traps = fegetexcept();
#endif
    fenv_t held;
    feholdexcept(&held);
    volatile double tiny = DBL_MIN;
    tiny /= 4;
    now.flushes = tiny == 0;
    fesetenv(&held);
    return now;
}

static modes expected;
static int callbacks_seen;
static int callbacks_wronged;

static bool are_modes_expected(void)
{
    const modes now = read_modes();
    return memcmp(&now, &expected, sizeof now) == 0;
}

/* What a callback changes is the host's own doing, and must last. */
static void watch_callback(void)
{
    callbacks_seen++;
    callbacks_wronged += !are_modes_expected();
    fesetround(fegetround() == FE_UPWARD ? FE_DOWNWARD : FE_UPWARD);
    expected = read_modes();
}

static void (*turn_hostile)(void);
static int threads;

static void run_in_hostile_host(const job *work)
{
    call trial;
    call_prepare(&trial, work, threads);
    trial.watch = watch_callback;
    feclearexcept(FE_ALL_EXCEPT);
    turn_hostile();
    expected = read_modes();
    const hlsing_status status = call_invoke(&trial);
    const bool are_kept = are_modes_expected();
    fesetenv(FE_DFL_ENV);
    check(are_kept, "%s changed the host's modes or flags", work->name);
    check(callbacks_wronged == 0, "%s called back under other modes or flags", work->name);
    call_check_success(&trial, status, "under the host's modes");
    call_release(&trial);
}

static void run_all(void (*hostility)(void), int thread_count)
{
    turn_hostile = hostility;
    threads = thread_count;
    callbacks_seen = callbacks_wronged = 0;
    for_each_job(run_in_hostile_host);
    assert_true(callbacks_seen > 0);
}

static void trap_everything(void)
{
    fesetround(FE_UPWARD);
    trap(FE_ALL_EXCEPT);
}

/* Inexact results trap too, so no arithmetic at all goes unseen, on the caller or on a worker. */
DEFINE_TEST(the_host_traps_every_exception)
{
    run_all(trap_everything, 2);
}

static void flush_and_flag(void)
{
    feraiseexcept(FE_DIVBYZERO);
    fesetround(FE_TOWARDZERO);
    flush_to_zero();
}

DEFINE_TEST(the_host_flushes_to_zero_and_has_flags_and_flint_threads)
{
    flint_set_num_threads(FLINT_THREADS);
    run_all(flush_and_flag, 1);
    flint_set_num_threads(1);
}

/* The radius of a third of 1e-300 is below the normal doubles. */
DEFINE_TEST(a_tiny_radius_is_not_flushed)
{
    hlsing_fourier *third = parsed("1e-300/3");
    double real = 0;
    double radius = 0;
    flush_to_zero();
    const hlsing_status status =
        hlsing_fourier_evaluate(context, &real, NULL, &radius, third, 0, 0);
    fesetenv(FE_DFL_ENV);
    assert_ok(status);
    assert_true(radius > 0 && radius < DBL_MIN);
    hlsing_fourier_destroy(third);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_host_traps_every_exception),
        TEST(the_host_flushes_to_zero_and_has_flags_and_flint_threads),
        TEST(a_tiny_radius_is_not_flushed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
