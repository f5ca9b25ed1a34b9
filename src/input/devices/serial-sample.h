/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "input/text/sketch-layout.h"

/* The first bytes from a board, which show what its sketch prints. */

gboolean aus_serial_sample_is_enough (const GString *bytes);
/* Finds the layout and adds its channels, or says what is wrong with the board on that port. */
gboolean aus_serial_sample_judge (const GString *bytes, const char *port, guint baud,
                                  AusSketchLayout *layout, GPtrArray *channels, GError **error);
