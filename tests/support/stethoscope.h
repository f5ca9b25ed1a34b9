/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "support/program.h"

/* A second source of tests/support/private-desktop's sound server, beside its microphone. */
#define STETHOSCOPE_SPEC "audio:usb_stethoscope"
#define STETHOSCOPE_LABEL "Test-Stethoscope"

void test_plug_stethoscope (void);
void test_unplug_stethoscope (void);
void test_make_stethoscope_default (void);
/* Plays a file into it. */
GSubprocess *test_play_to_stethoscope (const char *path);
