/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/sound-file.h"
#include "support/helpers.h"

/* Opens and measures a file, which must succeed. It lasts until the test ends. */
const AusFileInfo *test_measure (const char *path, double rate_hz);
#define CHANNEL(info, index) ((const AusChannel *) (info)->channels->pdata[index])

/* Reads a file through its source. The channel and the warning may be NULL. */
GArray *test_read_source (const char *path, const char *channel, double rate_hz, char **warning,
                          GError **error);
/* Asserts that this fails, with a message that holds the text. */
void test_assert_refused (const char *path, const char *channel, double rate_hz, const char *text);
void test_assert_close (GArray *a, GArray *b, double tolerance);

/* Overwrites one page of the test's library. They count from 0. */
void test_damage_library (guint page);

GByteArray *test_load_bytes (const char *path);
const char *test_write_text (const char *name, const char *text);

typedef struct
{
  const char *name;
  GArray *volts;
  guint divider;
  gboolean doubles; /* Otherwise steps of 0.1 mV, about 2.5 V. */
} TestAcqChannel;

typedef struct
{
  guint revision;
  gboolean big_endian;
  gboolean compressed;
  double rate_hz;
  guint n_paddings;
  guint n_surplus_bytes; /* Of foreign data. */
} TestAcqForm;

/* Makes an AcqKnowledge file. Its journal is nonsense. */
GByteArray *test_make_acq (TestAcqForm form, const TestAcqChannel *channels, guint n_channels);
