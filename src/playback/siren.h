/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

typedef enum
{
  AUS_SIREN_SILENT,
  AUS_SIREN_FAULT,  /* Two slow, falling notes. */
  AUS_SIREN_COUGHS, /* Five quick, rising ones. */
} AusSirenCall;

#define AUS_SIREN_RATE_HZ 16000

/* Sounds a call through the default output, again and again, on a thread of its own. */
typedef struct _AusSiren AusSiren;

AusSiren *aus_siren_new (void);
/* It waits for the note that is sounding. */
void aus_siren_free (AusSiren *self);

void aus_siren_set (AusSiren *self, AusSirenCall call);
/* Whether the last call could not be played. */
gboolean aus_siren_has_failed (AusSiren *self);

/* One round of a call, as floats. Its pure tones are nothing like a cough. */
GArray *aus_siren_render (AusSirenCall call);
