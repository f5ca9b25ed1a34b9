/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/bytes.h"

/* How one channel of an AcqKnowledge file is stored. */
typedef struct
{
  char *name;
  char *units;
  gint64 n_samples;
  guint divider;      /* It has one sample in this many of the file's base rate. */
  guint sample_bytes; /* 2 for whole numbers, to be scaled, or 8 for doubles. */
  double scale;
  double offset;

  /* In a compressed file, its zlib stream. The start is 0 where that is missing. */
  gint64 packed_start;
  gint64 packed_bytes;
} AusAcqChannel;

typedef struct
{
  double base_rate_hz;
  gboolean compressed;
  gint64 data_start;
  guint n_channels;
  AusAcqChannel *channels;
} AusAcqHeader;

/* Sets the byte order too. It fails without an error where this is no AcqKnowledge file. */
gboolean aus_acq_header_read (AusAcqHeader *self, AusBytes *bytes, GError **error);
void aus_acq_header_clear (AusAcqHeader *self);
