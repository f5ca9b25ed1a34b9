/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "support/program.h"

/* A second source of tests/support/private-desktop's sound server, beside its microphone. */
#define STETHOSCOPE_SPEC "audio:usb_stethoscope"
#define STETHOSCOPE_LABEL "Test-Stethoscope"

void test_plug_stethoscope (void);
void test_unplug_stethoscope (void);
void test_make_stethoscope_default (void);
/* Plays two minutes of a tone into it, and returns when that arrives. */
GSubprocess *test_play_tone_to_stethoscope (double hz, double height);
