/* Every public function, when an allocation fails, a thread cannot start or the caller cancels.
 * The linker's --wrap sends the library's own requests here; FLINT's go their usual way. */
#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>

#include "faults/call.h"

enum {
    THREADS = 3
};

static atomic_int allocations;
static atomic_int failing_allocation; /* from 1; or 0 */
static int threads_left = -1;         /* that may still start; or -1 for any number */
static int threads_refused;

static bool may_allocate(void)
{
    const bool may = ++allocations != failing_allocation;
    if (!may)
        errno = ENOMEM;
    return may;
}

#define WRAP(result, name, parameters, arguments, condition, failure)                              \
    result real_##name parameters __asm__("__real_" #name);                                        \
    result wrap_##name parameters __asm__("__wrap_" #name);                                        \
    result wrap_##name parameters                                                                  \
    {                                                                                              \
        return (condition) ? real_##name arguments : (failure);                                    \
    }

static bool may_start_thread(void)
{
    threads_refused += threads_left == 0;
    if (threads_left <= 0)
        return threads_left < 0;
    threads_left--;
    return true;
}

/* clang-format off */
WRAP(void *, malloc, (size_t size), (size), may_allocate(), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), may_allocate(), NULL)
WRAP(void *, realloc, (void *old, size_t size), (old, size), may_allocate(), NULL)
WRAP(void *, aligned_alloc, (size_t unit, size_t size), (unit, size), may_allocate(), NULL)
WRAP(char *, strdup, (const char *text), (text), may_allocate(), NULL)
WRAP(locale_t, newlocale, (int mask, const char *name, locale_t base), (mask, name, base),
     may_allocate(), (locale_t)0)
WRAP(int, pthread_create,
     (pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument),
     (thread, attributes, run, argument), may_start_thread(), EAGAIN)
/* clang-format on */

static int faults_met;

/* Returns how many allocations were asked for. */
static int fail_allocation(const job *work, int threads, int which)
{
    char fault[64];
    snprintf(fault, sizeof fault, "allocation %d failing on %d threads", which, threads);
    call trial;
    call_prepare(&trial, work, threads);
    allocations = 0;
    failing_allocation = which;
    const hlsing_status status = call_invoke(&trial);
    failing_allocation = 0;
    const int asked = allocations;
    faults_met += status == HLSING_ERROR_MEMORY;
    if (status == HLSING_ERROR_MEMORY)
        call_check_recovery(&trial, fault);
    else
        call_check_success(&trial, status, fault);
    call_release(&trial);
    return asked;
}

static void fail_allocations(const job *work)
{
    const int count = fail_allocation(work, 1, 0);
    for (int which = 1; which <= count; which++)
        fail_allocation(work, 1, which);
    for (int which = 1; which <= count && work->reports > 0; which *= 2)
        fail_allocation(work, THREADS, which);
}

DEFINE_TEST(each_allocation_may_fail)
{
    faults_met = 0;
    for_each_job(fail_allocations);
    print_message("%d allocations failed\n", faults_met);
    assert_true(faults_met > 0);
}

static void cancel_at(const job *work, int threads, int report)
{
    char fault[64];
    snprintf(fault, sizeof fault, "cancelling at report %d on %d threads", report, threads);
    call trial;
    call_prepare(&trial, work, threads);
    trial.cancel_at = report;
    const hlsing_status status = call_invoke(&trial);
    /* With workers, the caller makes fewer reports. */
    if (trial.reports < report) {
        call_check_success(&trial, status, fault);
    } else {
        check(status == HLSING_ERROR_CANCELLED && trial.reports == report,
              "%s, %s: status %d after %d reports", work->name, fault, (int)status, trial.reports);
        call_check_recovery(&trial, fault);
        faults_met++;
    }
    call_release(&trial);
}

static void cancel(const job *work)
{
    for (int report = 1; report <= work->reports; report++)
        cancel_at(work, 1, report);
    for (int report = 1; report <= work->reports; report *= 4)
        cancel_at(work, THREADS, report);
}

DEFINE_TEST(each_report_may_cancel)
{
    faults_met = 0;
    for_each_job(cancel);
    print_message("%d calls were cancelled\n", faults_met);
    assert_true(faults_met > 0);
}

static void refuse_threads(const job *work)
{
    for (int started = 0; started < THREADS; started++) {
        call trial;
        call_prepare(&trial, work, THREADS);
        threads_left = started;
        const hlsing_status status = call_invoke(&trial);
        threads_left = -1;
        call_check_success(&trial, status, "with threads that cannot start");
        call_release(&trial);
    }
}

DEFINE_TEST(threads_may_fail_to_start)
{
    for_each_job(refuse_threads);
    assert_true(threads_refused > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_allocation_may_fail),
        TEST(each_report_may_cancel),
        TEST(threads_may_fail_to_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
