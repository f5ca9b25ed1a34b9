/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/coughs/features.h"

/* Finds each explosive cough sound in a stream, also inside a bout. What it finds does not depend
 * on the size of the blocks, and its memory does not grow. */
typedef struct _AusCoughDetector AusCoughDetector;

typedef struct
{
  double start;
  double end;
  float confidence;

  /* Its sound, which lasts only for the call: at AUS_COUGH_RATE_HZ in a room, and at
   * AUS_COUGH_CHEST_RATE_HZ on a chest. */
  const float *samples;
  gsize n_samples;
} AusCoughEvent;

typedef void (*AusCoughFunc) (const AusCoughEvent *event, gpointer user_data);

/* The function is called for each cough whose confidence reaches the model's threshold for a room
 * or for a stethoscope, within half a second of its end. */
AusCoughDetector *aus_cough_detector_new_for_room (double rate_hz, AusCoughFunc func,
                                                   gpointer user_data);
AusCoughDetector *aus_cough_detector_new_for_chest (double rate_hz, AusCoughFunc func,
                                                    gpointer user_data);
void aus_cough_detector_free (AusCoughDetector *self);

void aus_cough_detector_push (AusCoughDetector *self, const float *samples, gsize n_samples);
void aus_cough_detector_finish (AusCoughDetector *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCoughDetector, aus_cough_detector_free)
