/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/scores.h"
#include "input/source.h"

/* Analyses all that an open source gives, without a library, by each method whose bit is set.
 * Another thread may watch seconds_done, which is set atomically. */
gboolean aus_analyse_source (AusSource *source, guint methods, AusAnalyses *analyses,
                             int *seconds_done, GError **error);
