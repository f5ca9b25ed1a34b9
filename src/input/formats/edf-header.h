/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/bytes.h"

/* EDF and EDF+, and BDF, which has 24 bits. After the header come records of one length, each with
 * a stretch of every signal in turn. */

typedef struct
{
  char *label;
  char *units;
  double scale;
  double offset;
  gint64 n_samples; /* In one record. */
  gint64 start;     /* Of those, in bytes from the start of the record. */
} AusEdfSignal;

typedef struct
{
  gsize sample_bytes;
  gint64 header_bytes;
  gint64 record_bytes;
  gint64 n_stated_records; /* -1 where the recorder did not finish. */
  double record_seconds;
  GDateTime *started; /* NULL where it was blanked out. */

  GArray *signals; /* Without the annotations. */
  /* Where each record says when it began, if the recording may have pauses; otherwise -1. */
  gint64 onset_start;
} AusEdfHeader;

/* It fails without an error where the file is of another format. Clear it either way. */
gboolean aus_edf_header_read (AusEdfHeader *self, AusBytes *bytes, GError **error);
void aus_edf_header_clear (AusEdfHeader *self);

/* A field of text as a number, or NAN. */
double aus_edf_read_number (AusBytes *bytes, gint64 offset, gsize length);
