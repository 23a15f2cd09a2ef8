#include "base/environment.h"

#include <fenv.h>
#include <stdbool.h>

#include "base/flint_compat.h"

/* One is enough: the host can call again only from a callback, when nothing is put aside. */
static _Thread_local struct {
    bool is_aside;
    fenv_t floating_point;
    int flint_workers;
} host;

void hl_enter_library(void)
{
    host.is_aside = true;
    host.flint_workers = flint_set_num_workers(0);
    fegetenv(&host.floating_point);
    fesetenv(FE_DFL_ENV);
}

void hl_leave_library(void)
{
    if (!host.is_aside)
        return;
    host.is_aside = false;
    flint_reset_num_workers(host.flint_workers);
    fesetenv(&host.floating_point);
}
