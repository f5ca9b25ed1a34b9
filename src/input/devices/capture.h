/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/devices/ring.h"

/* What a device's thread hands to the one that reads a microphone. */
typedef struct
{
  AusRing *ring;    /* Of frames with n_channels samples. */
  guint n_channels; /* 1 or 2 */
  int n_overflows;  /* atomic */
  int is_lost;      /* atomic. Nothing is written once it is set. */
} AusCapture;
