/* The host's thread may trap floating-point exceptions, round upward or flush to zero, and FLINT
 * may hand its work to the host's threads, which do the same. So every public function runs between
 * these two calls (see lib/entries.c), and every callback between the same two in reverse. */
#ifndef HL_BASE_ENVIRONMENT_H
#define HL_BASE_ENVIRONMENT_H

/* Puts this thread's modes, flags and FLINT workers aside, for the default modes and no workers. */
void hl_enter_library(void);

/* Brings them back, if any were put aside. */
void hl_leave_library(void);

#endif
