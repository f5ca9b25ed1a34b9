/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/scores.h"
#include "cli/command.h"
#include "input/origin.h"

typedef struct
{
  const char *path;
  double rate_hz;
  AusOrigin origin;
  char *warning;
  AusAnalyses analyses;
  GError *error;
} AusFileResult;

/* It may take over the analyses. */
typedef void (*AusFileFunc) (AusFileResult *result, gpointer user_data);

/* Analyses the command's files on all cores, by each method whose bit is set. The results come in
 * the files' order and on the calling thread. */
void aus_batch_analyse (AusCommand *command, guint methods, AusFileFunc func, gpointer user_data);
