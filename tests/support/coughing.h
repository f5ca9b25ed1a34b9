/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/coughs/features.h"
#include "support/helpers.h"

#define FIRST_COUGH_SECONDS 1.0

/* Read sentences and their transcription, from Debian's pocketsphinx-testdata. */
#define SPEECH_FOLDER "/usr/share/pocketsphinx/test/data/librivox"
/* Skips the test where they are absent. */
gboolean test_has_speech (void);

/* A quiet room at AUS_COUGH_RATE_HZ, with made-up coughs at even steps. */
GArray *test_coughing (double seconds, guint n_coughs, double period);
const char *test_write_coughing (const char *name, double seconds, guint n_coughs, double period);
