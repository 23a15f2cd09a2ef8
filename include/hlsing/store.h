/**
 * @file
 * Series in files, so that a long run is done once and an interrupted one resumes.
 *
 * A file holds the problem and every term without loss, and opens on any machine and in every
 * later release. Failures to read or write give HLSING_ERROR_IO; a file that is foreign, cut short,
 * damaged or from a newer format gives HLSING_ERROR_FORMAT. See base.h for the rules on errors,
 * ownership and threads.
 */
#ifndef HLSING_STORE_H
#define HLSING_STORE_H

#include <hlsing/series.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Writes a series. Whatever happens, the path holds either its earlier file or the whole new one.
 * A process that is killed meanwhile leaves a file named PATH.*.tmp, which can be removed. Reports
 * progress.
 * @param[in] series the series
 * @param[in] path a regular file to replace, or a new one
 */
HLSING_API hlsing_status hlsing_series_save(hlsing_context *context, const hlsing_series *series,
                                            const char *path);

/**
 * Reads a series, which can then be extended. Reports progress.
 * @param[out] series the new handle
 * @param[in] path a regular file
 */
HLSING_API hlsing_status hlsing_series_load(hlsing_context *context, hlsing_series **series,
                                            const char *path);

/**
 * As hlsing_series_compute(), but starts from what a file holds and saves to it at stages on the
 * way, so that repeating an interrupted call resumes it. A file of a higher order is left as it is.
 * So is one of another problem, frame or number of digits, which gives HLSING_ERROR_ARGUMENT.
 * @param[out] series the new handle
 * @param[in] problem the data and settings
 * @param[in] frame which frame
 * @param[in] order the highest power, from 0 to HLSING_MAX_ORDER
 * @param[in] path the file, which need not exist
 */
HLSING_API hlsing_status hlsing_series_resume(hlsing_context *context, hlsing_series **series,
                                              const hlsing_problem *problem, hlsing_frame frame,
                                              int order, const char *path);

#ifdef __cplusplus
}
#endif

#endif
