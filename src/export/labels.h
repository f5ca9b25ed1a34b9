/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/air-entry.h"
#include "chest/analysis.h"

/* An Audacity label track of the marks that count, the excluded stretches and the site's air entry.
 */
GBytes *aus_labels_render (const AusAnalysis *analysis, AusAirEntry air_entry);
