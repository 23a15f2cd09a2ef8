/* Running gnuplot, and the look that all pictures share. */
#ifndef CLI_PICTURES_GNUPLOT_H
#define CLI_PICTURES_GNUPLOT_H

#include <stdio.h>

/* Commands for after the terminal is set. Data are CSV with a header. */
extern const char GNUPLOT_STYLE[];

/* Runs a script, which it reads from the start. What gnuplot prints goes to `output`. Gives NULL,
 * or why it failed; only then are its warnings shown, as any constant curve draws one. */
const char *gnuplot_run(FILE *script, FILE *output);

extern const char GNUPLOT_NOT_FOUND[];

#endif
