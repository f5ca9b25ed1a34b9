/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/scores.h"
#include "library/library.h"

/* A finished recording has an analysis by every method. */
gboolean aus_analyses_save (const AusAnalyses *self, AusLibrary *library, gint64 recording_id,
                            GError **error);
gboolean aus_analyses_load (AusAnalyses *self, AusLibrary *library, gint64 recording_id,
                            GError **error);
