/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "session/examination.h"

/* The report on Letter paper where the locale's country uses that, and otherwise on A4. The
 * examination must have its spectrograms. */
GBytes *aus_pdf_render (const AusExamination *examination, const char *clinic, GError **error);
