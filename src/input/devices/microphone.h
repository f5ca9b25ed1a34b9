/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* A sound card's input. */
#define AUS_TYPE_MICROPHONE (aus_microphone_get_type ())
G_DECLARE_FINAL_TYPE (AusMicrophone, aus_microphone, AUS, MICROPHONE, AusSource)

/* A NULL name stands for the default device. */
AusSource *aus_microphone_new (const char *device_name);
