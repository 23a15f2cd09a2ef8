/* The files of `hlsing paper --out`. */
#ifndef CLI_PAPER_FOLDER_H
#define CLI_PAPER_FOLDER_H

#include "values.h"

/* Makes the folder if need be, and the working directory of the process. From then on only fixed
 * file names are used, so its name reaches no script and no command line. */
hlsing_status folder_enter(session *owner, const char *path);

/* Writes the table and every figure. Without gnuplot it leaves out the pictures, and says so. */
hlsing_status folder_fill(session *owner, const char *path, const comparison *table,
                          const study *source);

#endif
