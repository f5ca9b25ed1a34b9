/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/detector.h"

/* The detectors of the 2005 Worcester Polytechnic Institute project; see docs/methods.md. */
AusDetector *aus_classic_detector_new (AusAnalysis *analysis);
