/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "input/text/span.h"

/* Reads text line by line in little memory, whatever its byte-order mark and its line ends. UTF-16
 * comes out as UTF-8; any other text keeps its bytes. */
typedef struct _AusLineReader AusLineReader;

/* Reads on from where the descriptor stands, and does not close it. */
AusLineReader *aus_line_reader_new (int fd);
void aus_line_reader_free (AusLineReader *self);
void aus_line_reader_rewind (AusLineReader *self);

/* Sets the next line, without its ending, until the next call. Returns FALSE at the end of the
 * text, and on an error. */
gboolean aus_line_reader_next (AusLineReader *self, AusSpan *line, GError **error);
/* Of the latest line, from 1. */
gint64 aus_line_reader_get_number (AusLineReader *self);
/* Whether the latest line was the last, and had no ending. */
gboolean aus_line_reader_is_unfinished (AusLineReader *self);
gint64 aus_line_reader_count_bytes (AusLineReader *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusLineReader, aus_line_reader_free)
