/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* One channel of a BIOPAC system, from AcqKnowledge on another computer. Opening starts an
 * acquisition there and closing stops it. It never stops one that it did not start. */
#define AUS_TYPE_BIOPAC_SOURCE (aus_biopac_source_get_type ())
G_DECLARE_FINAL_TYPE (AusBiopacSource, aus_biopac_source, AUS, BIOPAC_SOURCE, AusSource)

/* The address is HOST or HOST:PORT. The channel is as for aus_channels_choose(). */
AusSource *aus_biopac_source_new (const char *address, const char *channel, GError **error);
/* Returns the AusChannels to choose from. It need not be open. */
GPtrArray *aus_biopac_source_list_channels (AusBiopacSource *self, GError **error);
