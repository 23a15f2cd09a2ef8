/* The cores and the memory that the system allows this process. `root` goes before /proc and /sys:
 * it is "" but in tests. */
#ifndef HL_BASE_ALLOWANCE_H
#define HL_BASE_ALLOWANCE_H

/* At least 1. Respects the affinity mask, and a control group's quota rounded up. */
int hl_allowed_cores(const char *root);

/* The bytes of free memory, within the limits of the process's control groups. */
double hl_allowed_memory(const char *root);

/* The bytes left under ulimit -v and -d, or infinity. */
double hl_allowed_address_space(void);

#endif
