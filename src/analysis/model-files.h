/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/network.h"

/* A trained network with its settings, from STEM.weights and STEM.ini. */
typedef struct
{
  AusNetwork *network;
  GKeyFile *settings;
  char *digest; /* A few digits that change with either file. */
} AusModelFiles;

/* Loads the built-in model of a name or, where the stem is not NULL, the one at that path. */
gboolean aus_model_files_load (AusModelFiles *self, const char *name, const char *stem,
                               const AusShape inputs[AUS_N_BRANCHES], guint n_outputs,
                               GError **error);
/* Does nothing where the error is already set, so that several can be read in a row. */
double aus_model_files_get (const AusModelFiles *self, const char *group, const char *key,
                            GError **error);

/* A file of data/model/. */
GBytes *aus_model_get_built_in (const char *name);
