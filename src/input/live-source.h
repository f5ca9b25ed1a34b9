/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/options.h"
#include "input/source.h"

#define AUS_SOURCE_FORMS "audio:default, audio:NAME, file:PATH, serial:DEVICE, biopac:HOST[:PORT]"

/* Makes a source that runs in real time from one of those forms. The options may be NULL. */
AusSource *aus_live_source_new (const char *spec, const AusInputOptions *options, GError **error);
