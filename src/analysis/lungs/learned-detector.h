/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/detector.h"

/* A network says where there are crackles and wheezes, and signal processing says exactly what they
 * are; see docs/methods.md. */
AusDetector *aus_learned_detector_new (AusAnalysis *analysis);
