/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/recording.h"

/* Changes to a stored session. Each is one transaction, and lets the session's stored scores
 * follow. */

/* Puts a take in use at its position. */
gboolean aus_amend_use_take (AusLibrary *library, gint64 session_id, gint64 recording_id,
                             GError **error);
/* Makes the change from one set of a take's corrections to another, and keeps any others. */
gboolean aus_amend_corrections (AusLibrary *library, gint64 session_id, gint64 recording_id,
                                const GArray *before, const GArray *after, GError **error);

/* Files the take that is in use at one position under another. A take that was in use there comes
 * here in exchange; without one, the latest earlier take here comes back into use. */
gboolean aus_amend_move_take (AusLibrary *library, gint64 session_id, guint from, guint to,
                              GError **error);

/* Analyses every take again with today's methods. The clinician's corrections stay. */
gboolean aus_amend_analyse_again (AusLibrary *library, gint64 session_id, GError **error);

/* Analyses what is stored of a take that is in progress, and marks it as interrupted. It is put in
 * use unless its position has been recorded since. */
gboolean aus_amend_finish_interrupted (AusLibrary *library, AusRecording *take, GError **error);
