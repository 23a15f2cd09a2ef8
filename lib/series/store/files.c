/* Opening files to load, and replacing them atomically to save. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <hlsing/store.h>

#include "series/store/format.h"
#include "series/store/words.h"

enum {
    NAMES_TO_TRY = 10000,
    MOST_LINKS = 40 /* in a row, as Linux allows */
};

static hlsing_status check_regular(hlsing_context *context, const struct stat *info,
                                   const char *path)
{
    if (!S_ISREG(info->st_mode))
        return HL_FAIL(context, HLSING_ERROR_IO, "'%.300s' is not a regular file", path);
    return HLSING_OK;
}

static FILE *open_despite_signals(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    while (file == NULL && errno == EINTR)
        file = fopen(path, mode);
    return file;
}

hlsing_status hlsing_series_load(hlsing_context *context, hlsing_series **series, const char *path)
{
    HL_REQUIRE_POINTER(context, series);
    HL_REQUIRE_POINTER(context, path);
    /* Opening a pipe could wait for ever. */
    struct stat info;
    if (stat(path, &info) == 0)
        HL_TRY(check_regular(context, &info, path));
    FILE *file = open_despite_signals(path, "rbe");
    if (file == NULL)
        return hl_fail_on_file(context, "open", path);
    const hlsing_status status = fstat(fileno(file), &info) == 0
                                     ? hl_series_decode(context, series, file, path, info.st_size)
                                     : hl_fail_on_file(context, "read", path);
    fclose(file);
    return status;
}

/* Where the path's links lead, even if nothing is there yet. False with errno set. */
static bool follow_links(char target[PATH_MAX], const char *path)
{
    char link[PATH_MAX];
    size_t kept = 0;
    for (int followed = 0; followed <= MOST_LINKS; followed++) {
        if (kept + strlen(path) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return false;
        }
        memcpy(target + kept, path, strlen(path) + 1);
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        path = link;
        /* A relative link starts from its own folder. */
        const char *slash = strrchr(target, '/');
        kept = *link == '/' || slash == NULL ? 0 : (size_t)(slash + 1 - target);
    }
    errno = ELOOP;
    return false;
}

/* Beside the target, so that renaming stays within one file system. NULL with errno set. */
static FILE *create_draft(char draft[], size_t size, const char *target)
{
    for (int attempt = 0; attempt < NAMES_TO_TRY; attempt++) {
        if (snprintf(draft, size, "%s.%ld-%d.tmp", target, (long)getpid(), attempt) >= (int)size) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        FILE *file = open_despite_signals(draft, "wbxe");
        if (file != NULL || errno != EEXIST)
            return file;
    }
    return NULL;
}

/* Makes the new name outlast a power cut, on the file systems that can. */
static void sync_folder_of(char path[])
{
    const int folder = open(dirname(path), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

hlsing_status hlsing_series_save(hlsing_context *context, const hlsing_series *series,
                                 const char *path)
{
    HL_REQUIRE_POINTER(context, series);
    HL_REQUIRE_POINTER(context, path);
    HL_REQUIRE(context, *path != '\0', "the path is empty");
    /* A link keeps pointing to the file, and the file keeps its permissions. */
    char target[PATH_MAX];
    if (!follow_links(target, path))
        return hl_fail_on_file(context, "create", path);
    struct stat earlier;
    const bool exists = stat(path, &earlier) == 0;
    /* The system may refuse to follow a link that it lets us read, as another user's in /tmp. */
    if (!exists && errno != ENOENT)
        return hl_fail_on_file(context, "create", path);
    if (exists)
        HL_TRY(check_regular(context, &earlier, path));

    char draft[PATH_MAX];
    FILE *file = create_draft(draft, sizeof draft, target);
    if (file == NULL)
        return hl_fail_on_file(context, "create", path);
    if (exists)
        fchmod(fileno(file), earlier.st_mode & 0777);
    hlsing_status status = hl_series_encode(context, file, path, series);
    if (status == HLSING_OK && (fflush(file) != 0 || fsync(fileno(file)) != 0))
        status = hl_fail_on_file(context, "write", path);
    if (fclose(file) != 0 && status == HLSING_OK)
        status = hl_fail_on_file(context, "write", path);
    if (status == HLSING_OK && rename(draft, target) != 0)
        status = hl_fail_on_file(context, "replace", path);
    if (status == HLSING_OK)
        sync_folder_of(draft);
    else
        unlink(draft);
    return status;
}
