/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/channel.h"
#include "input/options.h"

/* Tries a source without recording from it, and returns its AusChannels: those that are switched
 * on in AcqKnowledge, where nothing is changed; or otherwise the one that it gives, at the rate
 * that was measured. It may take some seconds. */
GPtrArray *aus_source_probe (const char *spec, const AusInputOptions *options, GError **error);
