/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/options.h"
#include "input/source.h"

/* One channel of a file, as fast as it can be read. */
#define AUS_TYPE_FILE_SOURCE (aus_file_source_get_type ())
G_DECLARE_FINAL_TYPE (AusFileSource, aus_file_source, AUS, FILE_SOURCE, AusSource)

/* The options may be NULL. */
AusSource *aus_file_source_new (const char *path, const AusInputOptions *options);
/* Before it is opened, narrows it to a stretch in seconds. The end may be INFINITY. */
void aus_file_source_set_excerpt (AusFileSource *self, double start, double end);
