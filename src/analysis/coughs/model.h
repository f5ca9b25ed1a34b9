/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/coughs/sketch.h"
#include "analysis/model-files.h"

typedef enum
{
  AUS_COUGH_OUTPUT_ONSET,
  AUS_COUGH_OUTPUT_INSIDE,
  AUS_N_COUGH_OUTPUTS,
} AusCoughOutput;

#define AUS_VOICE_SIZE 16

typedef struct
{
  AusModelFiles files;
  char *version;

  /* The least confidence of a cough in a room, and of one heard through a chest. */
  double room_threshold;
  double chest_threshold;

  /* From a timbre to what differs most between people, and how far one person's coughs stray. */
  float projection[AUS_VOICE_SIZE][AUS_SKETCH_BANDS];
  double max_distance;
} AusCoughModel;

/* The model that is built in, unless another was put in its place. */
const AusCoughModel *aus_cough_model_get (void);
/* For evaluation, before any counting: uses STEM.weights and STEM.ini from now on. */
gboolean aus_cough_model_replace (const char *stem, GError **error);
