/* The context's own worker threads. FLINT's pool and OpenMP's are global and belong to the host. */
#include <signal.h>
#include <stdlib.h>

#include "base/context.h"
#include "base/cpu.h"
#include "base/flint_compat.h"
#include "base/memory.h"

/* The engines run loops of some ten microseconds back to back, less than it takes to wake a
 * sleeping thread, so a thread spins this many times before it sleeps. */
enum {
    SPINS = 8000
};

typedef struct {
    hl_pool *pool;
    pthread_t thread;
    int index;
} worker;

struct hl_pool {
    hlsing_context *context;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_int sleepers;
    atomic_bool closing;

    /* A thread reads task and shared only after claiming an index, which keeps the loop alive. */
    hl_task task;
    void *shared;
    int count;
    atomic_int unclaimed;
    atomic_int unfinished;
    atomic_int status;

    int started;
    worker workers[];
};

static _Thread_local const worker *current_worker;

int hl_thread_index(const hlsing_context *context)
{
    return current_worker != NULL && current_worker->pool == context->pool ? current_worker->index
                                                                           : 0;
}

static bool has_work(hl_pool *pool)
{
    return atomic_load(&pool->unclaimed) > 0 || atomic_load(&pool->closing);
}

static bool is_finished(hl_pool *pool)
{
    return atomic_load(&pool->unfinished) == 0;
}

static void wait_until(hl_pool *pool, bool (*condition)(hl_pool *))
{
    for (int spin = 0; spin < SPINS; spin++) {
        if (condition(pool))
            return;
        hl_cpu_relax();
    }
    pthread_mutex_lock(&pool->lock);
    atomic_fetch_add(&pool->sleepers, 1);
    while (!condition(pool))
        pthread_cond_wait(&pool->changed, &pool->lock);
    atomic_fetch_sub(&pool->sleepers, 1);
    pthread_mutex_unlock(&pool->lock);
}

static void wake_sleepers(hl_pool *pool)
{
    if (atomic_load(&pool->sleepers) == 0)
        return;
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

static void run_tasks(hl_pool *pool)
{
    atomic_bool *stopping = &pool->context->stopping;
    int left = atomic_load(&pool->unclaimed);
    while (left > 0) {
        if (!atomic_compare_exchange_weak(&pool->unclaimed, &left, left - 1))
            continue;
        if (!atomic_load(stopping)) {
            const hlsing_status status = pool->task(pool->shared, pool->count - left);
            if (status != HLSING_OK && !atomic_exchange(stopping, true))
                atomic_store(&pool->status, (int)status);
        }
        if (atomic_fetch_sub(&pool->unfinished, 1) == 1)
            wake_sleepers(pool);
        left = atomic_load(&pool->unclaimed);
    }
}

static void *serve(void *argument)
{
    current_worker = argument;
    hl_pool *pool = current_worker->pool;
    while (!atomic_load(&pool->closing)) {
        wait_until(pool, has_work);
        run_tasks(pool);
    }
    flint_cleanup();
    return NULL;
}

/* Returns NULL, or fewer workers than asked for, if the system refuses: the work still gets done.
 */
static hl_pool *start_pool(hlsing_context *context)
{
    const int wanted = hl_affordable_workers(context);
    hl_pool *pool = calloc(1, sizeof *pool + (size_t)wanted * sizeof *pool->workers);
    if (pool == NULL)
        return NULL;
    pool->context = context;
    pool->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    pool->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;

    /* Workers inherit a full mask, so the host's signal handlers never run on them. */
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, HL_WORKER_STACK);
    for (; pool->started < wanted; pool->started++) {
        worker *next = &pool->workers[pool->started];
        next->pool = pool;
        next->index = pool->started + 1;
        if (pthread_create(&next->thread, &attributes, serve, next) != 0)
            break;
    }
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return pool;
}

int hl_pool_workers(const hl_pool *pool)
{
    return pool->started;
}

void hl_pool_destroy(hl_pool *pool)
{
    if (pool == NULL)
        return;
    atomic_store(&pool->closing, true);
    wake_sleepers(pool);
    for (int i = 0; i < pool->started; i++)
        pthread_join(pool->workers[i].thread, NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

hlsing_status hl_parallel_for(hlsing_context *context, int count, hl_task task, void *shared)
{
    if (context->pool == NULL && context->threads > 1 && count > 1)
        context->pool = start_pool(context);
    hl_pool *pool = context->pool;
    if (pool == NULL || count <= 1 || !is_finished(pool)) {
        for (int index = 0; index < count; index++)
            HL_TRY(task(shared, index));
        return HLSING_OK;
    }

    pool->task = task;
    pool->shared = shared;
    pool->count = count;
    atomic_store(&pool->status, HLSING_OK);
    atomic_store(&pool->unfinished, count);
    atomic_store(&pool->unclaimed, count);
    wake_sleepers(pool);
    run_tasks(pool);
    wait_until(pool, is_finished);
    atomic_store(&context->stopping, false);
    return (hlsing_status)atomic_load(&pool->status);
}
