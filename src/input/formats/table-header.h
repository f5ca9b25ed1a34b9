/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* What the lines above a table say. Each may be missing. */
typedef struct
{
  double rate_hz;   /* 0 where it is not stated. */
  GPtrArray *names; /* Empty where the channels are not listed. */
  GPtrArray *units;
  guint n_lines; /* Of AcqKnowledge's header, and 0 for any other. */
  gint64 n_rows;
  GDateTime *started;
} AusTableHeader;

gboolean aus_table_header_parse (AusTableHeader *self, const GPtrArray *lines, GError **error);
void aus_table_header_clear (AusTableHeader *self);
