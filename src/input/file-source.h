/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* One channel of a file, as fast as it can be read. */
#define AUS_TYPE_FILE_SOURCE (aus_file_source_get_type ())
G_DECLARE_FINAL_TYPE (AusFileSource, aus_file_source, AUS, FILE_SOURCE, AusSource)

/* The channel is a name or a number from 1. Without one, the loudest is taken. */
AusSource *aus_file_source_new (const char *path, const char *channel);

/* The SHA-256 of the file's bytes. */
char *aus_file_source_compute_hash (AusFileSource *self, GError **error);
