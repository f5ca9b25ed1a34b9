/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/progress.h"

/* Input that can be read once the user has said more. Each face asks in its own way. */
#define AUS_INPUT_ERROR (aus_input_error_quark ())

typedef enum
{
  AUS_INPUT_ERROR_NEEDS_RATE,
  AUS_INPUT_ERROR_NEEDS_CHANNEL,
  AUS_INPUT_ERROR_NEEDS_BAUD,
} AusInputError;

GQuark aus_input_error_quark (void);

/* What the user has said about an input. Zero is the default of each. */
typedef struct
{
  const char *channel; /* A name, or a number from 1. */
  double rate_hz;      /* For a file that states none. */
  guint baud;
  AusProgress *progress; /* It must outlive the source. */
} AusInputOptions;

/* Sets G_IO_ERROR_INVALID_DATA, and returns FALSE. */
gboolean aus_input_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Sets AUS_INPUT_ERROR_NEEDS_RATE. The rate is 0 where there is none to propose. */
void aus_input_ask_for_rate (GError **error, double proposed_rate_hz);
double aus_input_error_get_proposed_rate (const GError *error);
