/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/analysis.h"

/* One method of finding sounds. It adds to the findings of its analysis as samples arrive, and may
 * still lengthen the latest of them. */
typedef struct _AusDetector AusDetector;

struct _AusDetector
{
  double rate_hz;

  void (*push) (AusDetector *self, const float *samples, gsize n_samples);
  /* Called once the duration and the signal's quality are known. Completes the analysis. */
  void (*finish) (AusDetector *self);
  void (*free) (AusDetector *self);
  /* Adds the marks that are not yet in its analysis, as they stand so far. May be NULL. */
  void (*add_unfinished) (AusDetector *self, GArray *findings);
};
