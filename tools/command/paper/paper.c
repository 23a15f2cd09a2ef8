/* hlsing paper: the numbers and figures of Rampf and Kolluru, computed afresh. */
#include "../commands.h"
#include "folder.h"

static hlsing_status reproduce(session *self, study *source, const char *path)
{
    comparison table;
    if (path != NULL)
        TRY(folder_enter(self, path));
    TRY(study_init(source, self->context));
    TRY(comparison_compute(&table, source));
    session_hide_progress(self);
    comparison_print(&table, stdout);
    if (path == NULL)
        return HLSING_OK;
    fflush(stdout);
    return folder_fill(self, path, &table, source);
}

static int run(int argc, char **argv)
{
    const char *path = NULL;
    const option options[] = {
        {"--out", "DIR", "also write the data, script and picture of each figure to this folder",
         .text = &path},
        {0},
    };
    session self;
    if (!session_open(&self, &PAPER_COMMAND, WITHOUT_DATA, options, argc, argv))
        return self.exit_status;
    study source = {0};
    const hlsing_status status = reproduce(&self, &source, path);
    study_clear(&source);
    return session_close(&self, status);
}

const command PAPER_COMMAND = {"paper", "Redo the numbers and figures of Rampf and Kolluru's paper",
                               run};
