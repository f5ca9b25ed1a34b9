/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/coughs/tally.h"
#include "chest/scores.h"
#include "cli/command.h"

typedef struct
{
  const char *path;
  double rate_hz;
  AusOrigin origin;
  char *warning;
  GError *error;

  /* Whichever the work makes. */
  AusAnalyses analyses;
  AusTally tally;
} AusFileResult;

/* On a worker thread, with the file open. */
typedef void (*AusFileWork) (AusFileResult *result, AusSource *source, gpointer user_data);
/* On the calling thread, in the order of the files. It may take over the analyses. */
typedef void (*AusFileFunc) (AusFileResult *result, gpointer user_data);

/* Works through the command's files on all cores. */
void aus_batch_run (AusCommand *command, AusFileWork work, gpointer work_data, AusFileFunc func,
                    gpointer user_data);
/* The same, by each method of analysis whose bit is set. */
void aus_batch_analyse (AusCommand *command, guint methods, AusFileFunc func, gpointer user_data);

/* Starts a line of JSON with what is known of the file itself. */
GString *aus_file_result_begin (const AusFileResult *result);
