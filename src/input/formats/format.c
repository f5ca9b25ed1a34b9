/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/format.h"

#include <glib/gi18n.h>
#include <string.h>

#include "input/limits.h"

void
aus_sound_file_warn (AusSoundFile *self, const char *format, ...)
{
  g_autofree char *earlier = g_steal_pointer (&self->info.warning);
  g_autofree char *text = NULL;
  va_list values;

  va_start (values, format);
  text = g_strdup_vprintf (format, values);
  va_end (values);

  self->info.warning = earlier == NULL                  ? g_steal_pointer (&text)
                       : strstr (earlier, text) != NULL ? g_steal_pointer (&earlier)
                                                        : g_strjoin (". ", earlier, text, NULL);
}

void
aus_sound_file_warn_cut_off (AusSoundFile *self)
{
  aus_sound_file_warn (
      self, _ ("The file is cut off: it is shorter than its header says. What is there was read"));
}

gboolean
aus_format_check_channels (gint64 n_channels, GError **error)
{
  return n_channels <= AUS_MAX_CHANNELS ||
         aus_input_refuse (error, _ ("The file has %lld channels, and the limit is %d"),
                           (long long) n_channels, AUS_MAX_CHANNELS);
}

gboolean
aus_format_check_duration (double seconds, GError **error)
{
  return seconds <= AUS_MAX_HOURS * 3600 ||
         aus_input_refuse (error, _ ("The recording is longer than the limit of %d hours"),
                           AUS_MAX_HOURS);
}

double
aus_format_get_given_rate (AusSoundFile *file, double proposed_hz, GError **error)
{
  if (file->given_rate_hz <= 0)
    aus_input_ask_for_rate (error, proposed_hz);

  return MAX (file->given_rate_hz, 0);
}

void
aus_sound_file_warn_passed_over (AusSoundFile *self, gint64 n_lines)
{
  if (n_lines > 0)
    aus_sound_file_warn (self, _ ("Lines that were cut or held no reading were passed over: %lld"),
                         (long long) n_lines);
}
