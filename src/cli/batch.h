/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/scores.h"

typedef struct
{
  const char *path;
  double rate_hz;
  char *warning;
  AusAnalyses analyses;
  GError *error;
} AusFileResult;

/* It may take over the analyses. */
typedef void (*AusFileFunc) (AusFileResult *result, gpointer user_data);

/* Analyses files on all cores, by each method whose bit is set. The results come in the files'
 * order and on the calling thread. */
void aus_batch_analyse (char **paths, guint methods, const char *channel, AusFileFunc func,
                        gpointer user_data);
