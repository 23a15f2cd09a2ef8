/* The paper's figures, each as its data and a gnuplot script. */
#ifndef CLI_PAPER_FIGURES_H
#define CLI_PAPER_FIGURES_H

#include "sheet.h"
#include "study.h"

enum {
    MOST_PARTS = 2
};

/* One CSV file. The script finds its path in the variable of the same name. */
typedef struct {
    const char *name;
    int rows;
    hlsing_status (*fill)(sheet *data, const study *source);
} figure_part;

typedef struct {
    const char *size; /* in pixels */
    figure_part parts[MOST_PARTS];
    const char *script;
} figure;

/* fields.c */
extern const figure TWO_FRAMES_FIGURE;
extern const figure TRUNCATED_FIELDS_FIGURE;

/* ratios.c */
extern const figure LAGRANGIAN_RATIOS_FIGURE;
extern const figure EULERIAN_RATIOS_FIGURE;

/* completion.c */
extern const figure COMPLETED_VORTICITY_FIGURE;
extern const figure COMPLETED_JACOBIAN_FIGURE;
extern const figure BKM_FIGURE;

/* zeros.c */
extern const figure EYE_FIGURE;
extern const figure ZERO_PATHS_FIGURE;
extern const figure TRUNCATED_ZEROS_FIGURE;

#endif
