/**
 * @file
 * Everything that turns coefficients or samples into singularities and blow-up times.
 */
#ifndef HLSING_ANALYSIS_H
#define HLSING_ANALYSIS_H

#include <hlsing/bkm.h>
#include <hlsing/blowup.h>
#include <hlsing/completion.h>
#include <hlsing/estimate.h>
#include <hlsing/estimator.h>
#include <hlsing/forecast.h>
#include <hlsing/profile.h>
#include <hlsing/ratios.h>
#include <hlsing/table.h>

#endif
