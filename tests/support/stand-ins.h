/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "support/program.h"

/* A serial board on a pseudo-terminal. It prints a 400 Hz tone, or a sound, paced by the clock. */
typedef struct
{
  double rate_hz;
  double later_rate_hz; /* Where it is not 0, the rate drifts to this over four seconds. */
  GArray *sound;        /* At that rate. It is repeated. */
  gboolean garbled;     /* As at a wrong baud rate. */
  const char *form;     /* Of a line, for test_print_sketch_line(); or NULL. */

  char *spec;
  int fd;
  int stopped;
  GThread *thread;
} Board;

/* In a form, @ stands for the count of a 10-bit converter, # for it as volts, ~ as a signed sample
 * of 32 bits, and $ for the time in microseconds. */
void test_print_sketch_line (GString *text, const char *form, double count, double time);

void board_start (Board *self);
/* Unplugs it. */
void board_stop (Board *self);

/* Starts tests/support/acqknowledge.py, which streams 8 kHz sound, until the test ends. Returns its
 * "biopac:HOST:PORT". */
const char *acqknowledge_start (GArray *sound, const char *behaviour);
/* The calls that it has had, a line each. */
const char *acqknowledge_get_calls (void);
guint acqknowledge_count_toggles (void);
