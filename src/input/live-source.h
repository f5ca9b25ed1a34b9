/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* Makes a source that runs in real time from "audio:default", "audio:NAME" or "file:PATH". */
AusSource *aus_live_source_new (const char *spec, GError **error);
