/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* libFuzzer's entry point, which each harness defines. */
int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* Returns the path of a file in memory that holds the bytes, until the next call. */
const char *fuzz_write_file (const guint8 *data, size_t size);
/* Reads the bytes as a sound file, and checks what comes out. */
void fuzz_read_sound_file (const guint8 *data, size_t size);
