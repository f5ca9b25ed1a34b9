/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/scores.h"

/* As aus_scores_compute(), with the breathing and heart rates of all the positions together. */
AusScores aus_assess (AusMethod method, const AusSiteAnalyses *sites, guint n_sites);
