/* The package's progress callback. One in Python would wait for the interpreter's lock at each of
 * thousands of reports, whenever another thread is busy. */
#include <stdatomic.h>

int is_cancelled(const char *stage, double fraction, void *flag);

int is_cancelled(const char *stage, double fraction, void *flag)
{
    (void)stage;
    (void)fraction;
    return atomic_load((atomic_int *)flag);
}
