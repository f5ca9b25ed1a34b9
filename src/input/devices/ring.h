/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Carries samples from one thread to another. Writing takes no lock and allocates nothing. */
typedef struct _AusRing AusRing;

AusRing *aus_ring_new (gsize min_capacity);
void aus_ring_free (AusRing *self);

/* Writes all of the samples or, where they do not fit, none. */
gboolean aus_ring_write (AusRing *self, const float *samples, gsize n_samples);
gsize aus_ring_read (AusRing *self, float *samples, gsize max_samples);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRing, aus_ring_free)
