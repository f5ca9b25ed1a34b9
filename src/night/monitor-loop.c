/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "night/monitor-loop.h"

#include <glib/gi18n.h>
#include <math.h>
#include <time.h>

#include "analysis/coughs/counter.h"

#define BLOCK_SAMPLES 8192
/* Waking for each block of a sound card would cost more than counting does. */
#define PACE_SECONDS 0.025
#define RETRY_US (500 * G_TIME_SPAN_MILLISECOND)
/* Any live microphone hisses a little. */
#define DEAD_SECONDS 10
/* A device's clock runs no slower than this against the computer's. */
#define MAX_DRIFT 0.002
/* More than a microphone's buffer holds. */
#define MAX_LAG_SECONDS 15
#define MAX_LAG_AFTER_OVERFLOW_SECONDS 1

/* Unlike GLib's clocks, this one goes on while the computer sleeps, and is never set. */
static double
read_clock (void)
{
  struct timespec now;

  clock_gettime (CLOCK_BOOTTIME, &now);

  return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static void
set_fault (const AusMonitorLoop *self, const char *fault)
{
  if (g_strcmp0 (*self->fault, fault) == 0)
    return;

  g_free (*self->fault);
  *self->fault = g_strdup (fault);
}

static void
count (const AusMonitorLoop *self, AusCoughCounter *counter, const float *samples, gsize n_samples)
{
  double flat_seconds;

  g_mutex_lock (self->lock);
  aus_cough_counter_push (counter, samples, n_samples);

  flat_seconds = aus_cough_counter_get_flat_seconds (counter);
  if (flat_seconds >= DEAD_SECONDS)
    aus_tally_add_gap (self->tally,
                       MAX (self->tally->seconds - flat_seconds - AUS_LEVEL_SECONDS, 0),
                       self->tally->seconds);
  set_fault (self, flat_seconds >= DEAD_SECONDS
                       ? _ ("The microphone gives no signal at all. It may be muted or unplugged")
                       : NULL);
  g_mutex_unlock (self->lock);

  self->changed (self->user_data);
}

typedef enum
{
  ENDED,
  FELL_BEHIND,
  FAILED,
} Outcome;

/* Counts one unbroken stretch. */
static Outcome
listen (const AusMonitorLoop *self, GCancellable *cancellable, GError **error)
{
  double rate_hz = aus_source_get_info (self->source)->rate_hz;
  g_autoptr (AusCoughCounter) counter =
      aus_cough_counter_new (self->tally, self->template, rate_hz);
  guint n_overflows = aus_source_count_overflows (self->source);
  double origin = read_clock () - self->tally->seconds;
  double usual_lag = 0;
  Outcome outcome = ENDED;
  float block[BLOCK_SAMPLES];

  while (outcome == ENDED && !g_cancellable_is_cancelled (cancellable) &&
         self->tally->seconds < self->max_seconds)
    {
      double n_left = ceil ((self->max_seconds - self->tally->seconds) * rate_hz);
      gssize n_read =
          aus_source_read_sound (self->source, block, (gsize) MIN (n_left, BLOCK_SAMPLES), error);
      gboolean overflowed = aus_source_count_overflows (self->source) != n_overflows;
      double lag = read_clock () - origin - self->tally->seconds - (double) n_read / rate_hz;

      if (n_read == 0)
        break;

      usual_lag = MIN (usual_lag + MAX_DRIFT * (double) n_read / rate_hz, lag);
      if (n_read < 0)
        outcome = FAILED;
      else if (lag - usual_lag > (overflowed ? MAX_LAG_AFTER_OVERFLOW_SECONDS : MAX_LAG_SECONDS))
        outcome = FELL_BEHIND;
      else
        count (self, counter, block, (gsize) n_read);

      if (outcome == ENDED && lag - usual_lag < PACE_SECONDS &&
          (double) n_read < 4 * PACE_SECONDS * rate_hz)
        g_usleep ((gulong) (PACE_SECONDS * G_USEC_PER_SEC));
    }

  g_mutex_lock (self->lock);
  aus_cough_counter_finish (counter);
  g_mutex_unlock (self->lock);

  return outcome;
}

static void
extend_gap (const AusMonitorLoop *self, double now, const GError *error)
{
  g_mutex_lock (self->lock);
  aus_tally_add_gap (self->tally, self->tally->seconds, MIN (now, self->max_seconds));
  if (error != NULL)
    set_fault (self, error->message);
  g_mutex_unlock (self->lock);

  self->changed (self->user_data);
}

void
aus_monitor_loop_run (const AusMonitorLoop *self, GCancellable *cancellable)
{
  double origin = read_clock ();
  g_autoptr (GError) error = NULL;

  while (listen (self, cancellable, &error) != ENDED)
    {
      extend_gap (self, read_clock () - origin, error);
      aus_source_close (self->source);

      do
        {
          g_clear_error (&error);
          g_usleep (RETRY_US);
          if (!g_cancellable_is_cancelled (cancellable))
            aus_source_open (self->source, &error);

          extend_gap (self, read_clock () - origin, error);
          if (g_cancellable_is_cancelled (cancellable) || self->tally->seconds >= self->max_seconds)
            return;
        }
      while (error != NULL);
    }
}
