/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/scores.h"
#include "input/source.h"

/* Analyses all that an open source gives, without a library, by each method whose bit is set. */
gboolean aus_analyse_source (AusSource *source, guint methods, AusAnalyses *analyses,
                             GError **error);
