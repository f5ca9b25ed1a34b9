/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Where a sound came from, as the library keeps it. Each text but the first may be NULL. */
typedef struct
{
  /* "file", or a live source as the command line names it. */
  char *source;
  /* Its name, where there was more than one. */
  char *channel;

  char *file_name;   /* Without its folder. */
  double file_start; /* The seconds of the file that come before this sound. */

  char *device;        /* A microphone's name for people, or a cough logger's letter. */
  char *serial_number; /* Of a cough logger. */
} AusOrigin;

AusOrigin aus_origin_copy (const AusOrigin *self);
void aus_origin_clear (AusOrigin *self);
/* Leaves only the kind of source. A device, a channel or a file can be named for a person. */
void aus_origin_deidentify (AusOrigin *self);
