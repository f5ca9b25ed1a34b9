/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/analysis.h"

/* An Audacity label track of the marks that count, and of the excluded stretches. */
GBytes *aus_labels_render (const AusAnalysis *analysis);
