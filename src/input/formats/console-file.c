/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a serial board printed, pasted into a file. */

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "input/formats/text-start.h"
#include "input/text/cells.h"
#include "input/text/readings.h"

#define MIN_READING_SHARE 0.8
#define SECONDS_PER_DAY 86400
/* A longer step between time stamps is a pause, as when the board was reset. */
#define MAX_STEP_SECONDS 0.5
#define MIN_TIMED_SECONDS 0.25

typedef struct
{
  AusLineReader *lines;
  AusReadings readings;
} Reader;

/* The IDE stamps lines in batches. The first and the last batch of a run may be partial, so only
 * those between count. */
typedef struct
{
  double stamp;
  double step;
  gint64 n_in_batch;
  gint64 n_timed;
  double seconds;
  gboolean paused;
} Timing;

static void
reader_free (gpointer data)
{
  aus_line_reader_free (((Reader *) data)->lines);
  g_free (data);
}

static gboolean
is_export_note (const char *line)
{
  return g_str_has_prefix (line, "Interval=") || strstr (line, ":=") != NULL ||
         strstr (line, "Sample values on") != NULL;
}

/* One column of an export may be whole numbers too, but its header says so. */
static gboolean
is_console (GPtrArray *start, gboolean *stamped)
{
  guint n_lines = 0, n_readings = 0;

  for (guint i = 0; i < start->len; i++)
    {
      AusSpan line = aus_span_trim (aus_span_of_string (start->pdata[i]));
      AusReading reading;

      n_lines += line.end > line.start;
      if (strcasestr (line.start, "/sample") != NULL || is_export_note (line.start))
        return FALSE;
      if (!aus_reading_parse (line, &reading))
        continue;
      if (reading.n_digits == 0 && isnan (reading.stamp))
        return FALSE;

      n_readings++;
      *stamped |= !isnan (reading.stamp);
    }

  return n_readings > MIN_READING_SHARE * n_lines;
}

static void
add_stamp (Timing *self, double stamp)
{
  if (stamp != self->stamp)
    {
      double step = fmod (stamp - self->stamp + SECONDS_PER_DAY, SECONDS_PER_DAY);

      if (self->step <= MAX_STEP_SECONDS && step <= MAX_STEP_SECONDS)
        {
          self->n_timed += self->n_in_batch;
          self->seconds += self->step;
        }

      self->paused |= step > MAX_STEP_SECONDS;
      self->stamp = stamp;
      self->step = step;
      self->n_in_batch = 0;
    }

  self->n_in_batch++;
}

static double
measure_rate (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader;
  Timing timing = { NAN, NAN };
  GError *failure = NULL;
  AusReading reading;
  AusSpan line;

  while (aus_line_reader_next (self->lines, &line, &failure) &&
         (aus_line_reader_get_number (self->lines) % AUS_BLOCK_SAMPLES != 0 ||
          aus_text_report_progress (file, self->lines, &failure)))
    if (aus_reading_parse (line, &reading) && !isnan (reading.stamp))
      add_stamp (&timing, reading.stamp);
  aus_line_reader_rewind (self->lines);

  if (failure != NULL)
    {
      g_propagate_error (error, failure);
      return 0;
    }

  if (timing.paused)
    aus_sound_file_warn (file, _ ("The time stamps show a pause, which was left out"));

  return timing.seconds >= MIN_TIMED_SECONDS
             ? round (10 * (double) timing.n_timed / timing.seconds) / 10
             : 0;
}

static gboolean
console_open (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader = g_new0 (Reader, 1);
  g_autoptr (GPtrArray) start = NULL;
  gboolean stamped = FALSE;
  GError *failure = NULL;
  double rate_hz = 0;

  self->lines = aus_line_reader_new (file->bytes->fd);
  start = aus_text_read_start (file, self->lines, error);
  if (start == NULL || !is_console (start, &stamped))
    return FALSE;

  if (stamped)
    rate_hz = measure_rate (file, &failure);
  if (rate_hz == 0 && failure == NULL)
    rate_hz = aus_format_get_given_rate (file, 0, &failure);
  if (failure != NULL)
    g_propagate_error (error, failure);

  file->info.format = "serial";
  aus_channels_add (file->info.channels, NULL, "ADC", rate_hz);

  return failure == NULL;
}

static gboolean
console_decode (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader;
  AusReadings *readings = &self->readings;
  AusTrack *track = &file->tracks[0];
  gint64 n_odd;
  AusSpan line;

  for (guint i = 0; i < AUS_BLOCK_SAMPLES; i++)
    if (aus_line_reader_next (self->lines, &line, error))
      track->n_samples += aus_readings_push (readings, line, &track->samples[track->n_samples]);
    else
      {
        track->n_samples += aus_readings_finish (readings, &track->samples[track->n_samples]);
        n_odd = readings->n_passed_over + readings->n_mended;
        if (n_odd > 0)
          aus_sound_file_warn (file,
                               _ ("Lines that were cut or held no reading were passed over: %lld"),
                               (long long) n_odd);
        return FALSE;
      }

  return aus_text_report_progress (file, self->lines, error);
}

static gboolean
console_rewind (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader;

  aus_line_reader_rewind (self->lines);
  self->readings = (AusReadings){ 0 };

  return TRUE;
}

const AusFormat aus_format_console = { console_open, console_decode, console_rewind, reader_free };
