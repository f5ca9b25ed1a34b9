/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/edf-header.h"

#include <glib/gi18n.h>
#include <math.h>

#include "input/formats/format.h"
#include "input/text/cells.h"

#define BLOCK_BYTES 256
#define NUMBER_BYTES 8
#define MAX_SIGNALS 4096
/* A year has two digits, and counts from this one. Its first day stands for an unknown date. */
#define FIRST_YEAR 1985

/* Offsets in the first block. */
enum
{
  START_DATE = 168,
  VARIANT = 192,
  N_RECORDS = 236,
  RECORD_SECONDS = 244,
  N_SIGNALS = 252,
};

/* Each field lists all the signals before the next field begins. */
typedef struct
{
  gint64 bytes_before; /* For each signal. */
  gsize length;
} Field;

static const Field label_field = { 0, 16 };
static const Field units_field = { 96, 8 };
static const Field physical_min_field = { 104, 8 };
static const Field physical_max_field = { 112, 8 };
static const Field digital_min_field = { 120, 8 };
static const Field digital_max_field = { 128, 8 };
static const Field n_samples_field = { 216, 8 };

typedef struct
{
  AusBytes *bytes;
  gint64 n_signals;
  gint64 index;
} Cursor;

static char *
read_text (AusBytes *bytes, gint64 offset, gsize length)
{
  const char *text = (const char *) aus_bytes_peek (bytes, offset, length);

  return text != NULL ? g_strstrip (aus_span_to_utf8 ((AusSpan){ text, text + length }))
                      : g_strdup ("");
}

double
aus_edf_read_number (AusBytes *bytes, gint64 offset, gsize length)
{
  g_autofree char *text = read_text (bytes, offset, length);
  double value;

  /* An annotation ends its time with this. */
  g_strdelimit (text, "\x14\x15", '\0');
  aus_cell_to_number (aus_span_of_string (text), &value);

  return value;
}

static gint64
locate (const Cursor *cursor, Field field)
{
  return BLOCK_BYTES + field.bytes_before * cursor->n_signals +
         cursor->index * (gint64) field.length;
}

static double
read_number (const Cursor *cursor, Field field)
{
  return aus_edf_read_number (cursor->bytes, locate (cursor, field), field.length);
}

static void
signal_clear (gpointer data)
{
  g_free (((AusEdfSignal *) data)->label);
  g_free (((AusEdfSignal *) data)->units);
}

/* A signal that was never calibrated keeps the converter's counts. */
static void
read_calibration (AusEdfSignal *signal, const Cursor *cursor)
{
  double physical_min = read_number (cursor, physical_min_field);
  double digital_min = read_number (cursor, digital_min_field);
  double physical_range = read_number (cursor, physical_max_field) - physical_min;
  double scale = physical_range / (read_number (cursor, digital_max_field) - digital_min);
  gboolean is_calibrated = isfinite (scale) && scale != 0;

  signal->scale = is_calibrated ? scale : 1;
  signal->offset = is_calibrated ? physical_min - scale * digital_min : 0;
  signal->units = is_calibrated
                      ? read_text (cursor->bytes, locate (cursor, units_field), units_field.length)
                      : NULL;
}

static gboolean
read_signal (AusEdfHeader *self, const Cursor *cursor)
{
  g_autofree char *label =
      read_text (cursor->bytes, locate (cursor, label_field), label_field.length);
  double n_samples = read_number (cursor, n_samples_field);
  AusEdfSignal signal = { .start = self->record_bytes };

  if (!(n_samples >= 0 && n_samples <= G_MAXINT32))
    return FALSE;

  signal.n_samples = (gint64) n_samples;
  self->record_bytes += signal.n_samples * (gint64) self->sample_bytes;

  if (g_str_has_suffix (label, "DF Annotations"))
    {
      if (self->onset_start < 0 && aus_bytes_match (cursor->bytes, VARIANT + 1, "DF+D"))
        self->onset_start = signal.start;
    }
  else if (signal.n_samples > 0)
    {
      signal.label = g_steal_pointer (&label);
      read_calibration (&signal, cursor);
      g_array_append_val (self->signals, signal);
    }

  return TRUE;
}

/* "dd.mm.yyhh.mm.ss", by the recorder's own clock. */
static GDateTime *
read_start (AusBytes *bytes)
{
  static const guint places[] = { 0, 3, 6, 8, 11, 14 };
  enum
  {
    DAY,
    MONTH,
    YEAR,
    HOUR,
    MINUTE,
    SECOND
  };
  int parts[G_N_ELEMENTS (places)];
  int year;

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      double part = aus_edf_read_number (bytes, START_DATE + places[i], 2);

      if (!(part >= 0))
        return NULL;
      parts[i] = (int) part;
    }

  year = FIRST_YEAR + (parts[YEAR] + 100 - FIRST_YEAR % 100) % 100;
  if (year == FIRST_YEAR && parts[MONTH] == 1 && parts[DAY] == 1)
    return NULL;

  return g_date_time_new_local (year, parts[MONTH], parts[DAY], parts[HOUR], parts[MINUTE],
                                parts[SECOND]);
}

static gboolean
fail_damaged (GError **error)
{
  return aus_input_refuse (error, _ ("The header of this EDF file is cut off or damaged"));
}

gboolean
aus_edf_header_read (AusEdfHeader *self, AusBytes *bytes, GError **error)
{
  gboolean is_bdf = aus_bytes_match (bytes, 0,
                                     "\xff"
                                     "BIOSEMI");
  double n_signals = aus_edf_read_number (bytes, N_SIGNALS, 4);
  double n_records = aus_edf_read_number (bytes, N_RECORDS, NUMBER_BYTES);
  const guint8 *first = aus_bytes_peek (bytes, 0, BLOCK_BYTES);
  Cursor cursor = { bytes };

  /* A table with aligned columns may begin alike, but has lines. */
  if (!is_bdf &&
      !(aus_bytes_match (bytes, 0, "0       ") && first != NULL &&
        memchr (first, '\n', BLOCK_BYTES) == NULL && memchr (first, '\r', BLOCK_BYTES) == NULL))
    return FALSE;
  if (!(n_signals >= 1 && n_signals <= MAX_SIGNALS))
    return fail_damaged (error);

  cursor.n_signals = (gint64) n_signals;
  self->sample_bytes = is_bdf ? 3 : 2;
  self->header_bytes = BLOCK_BYTES * (1 + cursor.n_signals);
  self->n_stated_records = n_records > 0 && n_records <= G_MAXINT32 ? (gint64) n_records : -1;
  self->record_seconds = aus_edf_read_number (bytes, RECORD_SECONDS, NUMBER_BYTES);
  self->started = read_start (bytes);
  self->onset_start = -1;
  self->signals = g_array_new (FALSE, FALSE, sizeof (AusEdfSignal));
  g_array_set_clear_func (self->signals, signal_clear);

  for (; cursor.index < cursor.n_signals; cursor.index++)
    if (!read_signal (self, &cursor))
      return fail_damaged (error);

  if (self->signals->len == 0)
    {
      g_set_error_literal (
          error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
          _ ("This EDF+ file holds only annotations. Choose the one with the signals"));
      return FALSE;
    }

  if (!(self->record_seconds > 0 && isfinite (self->record_seconds)))
    return fail_damaged (error);

  return aus_format_check_channels (self->signals->len, error);
}

void
aus_edf_header_clear (AusEdfHeader *self)
{
  g_clear_pointer (&self->signals, g_array_unref);
  g_clear_pointer (&self->started, g_date_time_unref);
}
