/* Every public function, when an allocation fails, a thread cannot start, the caller cancels, the
 * disk is full or a pipe is closed. The linker's --wrap sends the library's own requests here;
 * FLINT's go their usual way. */
#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <unistd.h>

#include "faults/call.h"

enum {
    THREADS = 3
};

static atomic_int allocations;
static atomic_int failing_allocation; /* from 1; or 0 */
static int threads_left = -1;         /* that may still start; or -1 for any number */
static int threads_refused;
static bool is_disk_full;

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

/* Some file systems find that they are full only when asked to commit. */
static bool may_commit(void)
{
    if (is_disk_full)
        errno = ENOSPC;
    return !is_disk_full;
}

/* clang-format off */
WRAP(int, fsync, (int descriptor), (descriptor), may_commit(), -1)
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

static int spacing(const job *work, int chances)
{
    return 1 + chances / work->most_faults;
}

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
    for (int which = 1; which <= count; which += spacing(work, count))
        fail_allocation(work, 1, which);
    /* Threads are set up early, so even a thin sample takes the first allocations closely. */
    for (int which = 1; which <= count && work->reports > 0;
         which += MIN(spacing(work, count), 3 * which))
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
    check(work->reports > 0 || !work->function->reports_progress,
          "%s is documented to report progress, but cannot be cancelled", work->name);
    for (int report = 1; report <= work->reports; report += spacing(work, work->reports))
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

/* Returns whether the call did without more room than this, in bytes; -1 fails only the commit. */
static bool fits_on_disk(const job *work, long room)
{
    call trial;
    call_prepare(&trial, work, 1);
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    is_disk_full = room < 0;
    if (room >= 0)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)room, usual.rlim_max});
    const hlsing_status status = call_invoke(&trial);
    setrlimit(RLIMIT_FSIZE, &usual);
    is_disk_full = false;
    faults_met += status == HLSING_ERROR_IO;
    if (status == HLSING_ERROR_IO)
        call_check_recovery(&trial, "a full disk");
    else
        call_check_success(&trial, status, "a full disk");
    call_release(&trial);
    return status == HLSING_OK;
}

static void fill_disk(const job *work)
{
    long room = 0;
    while (!fits_on_disk(work, room))
        room += 1 + room;
    check(room == 0 || !fits_on_disk(work, -1), "%s overlooks a failed commit", work->name);
}

DEFINE_TEST(the_disk_may_be_full)
{
    faults_met = 0;
    signal(SIGXFSZ, SIG_IGN);
    for_each_job(fill_disk);
    print_message("%d calls met a full disk\n", faults_met);
    assert_true(faults_met > 0);
}

static int dead_end;

static void write_to_dead_end(const job *work)
{
    for (int piece = 1; piece <= work->pieces; piece++) {
        call trial;
        call_prepare(&trial, work, THREADS);
        trial.divert_at = piece;
        trial.sink = dead_end;
        const hlsing_status status = call_invoke(&trial);
        check(status == HLSING_ERROR_IO && trial.pieces == piece,
              "%s, failing to write piece %d: status %d after %d pieces", work->name, piece,
              (int)status, trial.pieces);
        call_check_recovery(&trial, "a failed write");
        call_release(&trial);
        faults_met++;
    }
}

DEFINE_TEST(a_pipe_may_be_closed)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    dead_end = ends[1];
    faults_met = 0;
    signal(SIGPIPE, SIG_IGN);
    for_each_job(write_to_dead_end);
    close(dead_end);
    assert_true(faults_met > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_allocation_may_fail),  TEST(each_report_may_cancel),
        TEST(threads_may_fail_to_start), TEST(the_disk_may_be_full),
        TEST(a_pipe_may_be_closed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
