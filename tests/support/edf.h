/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "support/helpers.h"

/* A sleep study that began on 2 March 2024 at 22:15:30, with a belt at 10 Hz, annotations, and a
 * sound called "Mic". */
typedef struct
{
  GArray *sound; /* It is repeated. */
  guint rate_hz;
  double record_seconds;
  guint n_records;
  gboolean has_24_bits;
  gboolean is_unfinished; /* The header then has no count. */
  double paused_seconds;  /* Before the last record. */
} TestEdf;

const char *test_write_edf (const char *name, TestEdf form);
