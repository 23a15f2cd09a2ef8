/* Worker threads for parallel loops. FLINT's pool and OpenMP's are global and belong to the host.
 */
#ifndef HL_BASE_POOL_H
#define HL_BASE_POOL_H

#include <stdbool.h>

#include <hlsing/base.h>

#define HL_WORKER_STACK (8 << 20)
/* The address space that a worker takes beyond what it uses: its stack, and the 128 MiB that glibc
 * maps to place its heap. Without that heap, each of its allocations takes a page. */
#define HL_WORKER_SPACE (HL_WORKER_STACK + (128 << 20))

typedef struct hl_pool hl_pool;
typedef hlsing_status (*hl_task)(void *shared, int index);

/* Gives NULL, or fewer workers than asked for, if the system refuses. NULL is a pool without
 * workers to every function here. */
hl_pool *hl_pool_create(int workers);
void hl_pool_destroy(hl_pool *pool);

/* False for NULL, and in the child of a fork, where the workers are gone and the pool can only be
 * destroyed. */
bool hl_pool_is_alive(const hl_pool *pool);

int hl_pool_workers(const hl_pool *pool);

/* The caller takes tasks too, and waits only for tasks that a worker has begun. */
hlsing_status hl_pool_run(hl_pool *pool, int count, hl_task task, void *shared);

/* Whether a task of the running loop has failed. */
bool hl_pool_is_stopping(const hl_pool *pool);

/* From 1 on the pool's workers, and 0 on any other thread. */
int hl_pool_thread_index(const hl_pool *pool);

#endif
