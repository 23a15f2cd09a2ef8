#include "folder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "figures.h"
#include "pictures/gnuplot.h"

enum {
    FIGURE_COUNT = 10,
    NAME_SIZE = 64
};

/* In the paper's order. */
static const figure *const FIGURES[FIGURE_COUNT] = {
    &TWO_FRAMES_FIGURE,
    &EYE_FIGURE,
    &TRUNCATED_FIELDS_FIGURE,
    &LAGRANGIAN_RATIOS_FIGURE,
    &COMPLETED_VORTICITY_FIGURE,
    &COMPLETED_JACOBIAN_FIGURE,
    &BKM_FIGURE,
    &ZERO_PATHS_FIGURE,
    &TRUNCATED_ZEROS_FIGURE,
    &EULERIAN_RATIOS_FIGURE,
};

static const char TERMINAL[] =
    "if (strstrt(GPVAL_TERMINALS, 'pngcairo')) {\n"
    "  eval 'set terminal pngcairo font \"sans,13\" size '.size; set output picture.'.png'\n"
    "} else {\n"
    "  eval 'set terminal svg background \"white\" size '.size; set output picture.'.svg'\n"
    "}\n";

typedef struct {
    session *owner;
    const char *path;
    char name[NAME_SIZE]; /* of the file in hand */
    FILE *file;
} folder;

hlsing_status folder_enter(session *owner, const char *path)
{
    char *parents = strdup(path);
    if (parents == NULL)
        return session_fail(owner, HLSING_ERROR_MEMORY, "out of memory");
    /* If a parent cannot be made, the last step fails and reports it. */
    for (char *slash = strchr(parents, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(parents, 0777);
        *slash = '/';
    }
    free(parents);
    if ((mkdir(path, 0777) != 0 && errno != EEXIST) || chdir(path) != 0)
        return session_fail(owner, HLSING_ERROR_IO, "cannot use the folder '%s': %s", path,
                            strerror(errno));
    return HLSING_OK;
}

static hlsing_status fail_to_write(const folder *self)
{
    return session_fail(self->owner, HLSING_ERROR_IO, "cannot write %s in '%s': %s", self->name,
                        self->path, strerror(errno));
}

static hlsing_status open_file(folder *self)
{
    self->file = fopen(self->name, "w");
    return self->file != NULL ? HLSING_OK : fail_to_write(self);
}

static hlsing_status close_file(folder *self)
{
    const bool has_failed = ferror(self->file);
    return fclose(self->file) != 0 || has_failed ? fail_to_write(self) : HLSING_OK;
}

static void name_part(folder *self, int number, const figure_part *part)
{
    snprintf(self->name, sizeof self->name, "figure%02d-%s.csv", number, part->name);
}

static void name_script(folder *self, int number)
{
    snprintf(self->name, sizeof self->name, "figure%02d.gp", number);
}

static hlsing_status write_figure(folder *self, int number, sheet *data, const study *source)
{
    const figure *plan = FIGURES[number - 1];
    int parts = 0;
    for (; parts < MOST_PARTS && plan->parts[parts].name != NULL; parts++) {
        const figure_part *part = plan->parts + parts;
        data->rows = part->rows;
        data->columns = 0;
        TRY(part->fill(data, source));
        name_part(self, number, part);
        TRY(open_file(self));
        sheet_print_csv(data, self->file);
        TRY(close_file(self));
    }
    name_script(self, number);
    TRY(open_file(self));
    fprintf(self->file, "# In this folder, run: gnuplot %s\npicture = 'figure%02d'; size = '%s'\n",
            self->name, number, plan->size);
    for (int i = 0; i < parts; i++) {
        name_part(self, number, plan->parts + i);
        fprintf(self->file, "%s = '%s'\n", plan->parts[i].name, self->name);
    }
    name_script(self, number);
    fprintf(self->file, "set encoding utf8\n%s%s%s", TERMINAL, GNUPLOT_STYLE, plan->script);
    return close_file(self);
}

static hlsing_status draw_figures(folder *self)
{
    session_hide_progress(self->owner);
    for (int number = 1; number <= FIGURE_COUNT; number++) {
        name_script(self, number);
        FILE *script = fopen(self->name, "r");
        const char *failure = script != NULL ? gnuplot_run(script, stderr) : strerror(errno);
        if (script != NULL)
            fclose(script);
        if (failure == GNUPLOT_NOT_FOUND) {
            fprintf(stderr,
                    "hlsing: gnuplot was not found, so '%s' has the data and scripts but no "
                    "pictures; to draw them, install it and run it there on each .gp file\n",
                    self->path);
            return HLSING_OK;
        }
        if (failure != NULL)
            return session_fail(self->owner, HLSING_ERROR_IO, "cannot draw %s in '%s': %s",
                                self->name, self->path, failure);
    }
    return HLSING_OK;
}

hlsing_status folder_fill(session *owner, const char *path, const comparison *table,
                          const study *source)
{
    folder self = {owner, path, "values.csv", NULL};
    TRY(open_file(&self));
    comparison_print_csv(table, self.file);
    TRY(close_file(&self));
    sheet *data = malloc(sizeof *data);
    if (data == NULL)
        return session_fail(owner, HLSING_ERROR_MEMORY, "out of memory");
    hlsing_status status = HLSING_OK;
    for (int number = 1; number <= FIGURE_COUNT && status == HLSING_OK; number++)
        status = write_figure(&self, number, data, source);
    free(data);
    return status == HLSING_OK ? draw_figures(&self) : status;
}
