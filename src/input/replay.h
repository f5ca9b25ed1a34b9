/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* Gives another source's samples at the speed at which they were recorded. */
#define AUS_TYPE_REPLAY (aus_replay_get_type ())
G_DECLARE_FINAL_TYPE (AusReplay, aus_replay, AUS, REPLAY, AusSource)

AusSource *aus_replay_new (AusSource *inner);
