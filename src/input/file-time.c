/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/file-time.h"

#include <stdlib.h>

#define STAMP                                                                                      \
  "(?<!\\d)((?:19|20)\\d\\d)[-_.:/]?(\\d\\d)[-_.:/]?(\\d\\d)"                                      \
  "(?:(?:[-_ T]| at )?(\\d\\d)[-_.:h]?(\\d\\d)[-_.:m]?(\\d\\d))?(?!\\d)"
#define N_PARTS 6

GDateTime *
aus_file_time_find (const char *text, gboolean needs_clock)
{
  g_autoptr (GRegex) regex = g_regex_new (STAMP, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autoptr (GDateTime) with_offset = g_date_time_new_from_iso8601 (text, NULL);
  g_auto (GStrv) groups = NULL;
  int parts[N_PARTS] = { 0 };
  guint n_parts;

  if (with_offset != NULL)
    return g_date_time_to_local (with_offset);
  if (!g_regex_match (regex, text, 0, &match))
    return NULL;

  groups = g_match_info_fetch_all (match);
  n_parts = g_strv_length (groups) - 1;
  if (needs_clock && n_parts < N_PARTS)
    return NULL;

  for (guint i = 0; i < n_parts; i++)
    parts[i] = (int) strtol (groups[i + 1], NULL, 10);

  return g_date_time_new_local (parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
}

GDateTime *
aus_file_time_guess (const char *name, gint64 changed_unix_seconds)
{
  /* A date alone in a name may be the patient's birth date. */
  GDateTime *time = aus_file_time_find (name, TRUE);

  if (time == NULL)
    time = g_date_time_new_from_unix_local (changed_unix_seconds);

  return time != NULL ? time : g_date_time_new_now_local ();
}
