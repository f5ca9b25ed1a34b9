/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/site-hint.h"
#include "chest/site-list.h"

/* "right, front, middle". The hint must say something. */
char *aus_words_hint (const AusSiteHint *hint);
/* "right middle, right lower", for the inside of a sentence. */
char *aus_words_site_names (const AusSiteList *sites);
/* "Seen from behind" */
const char *aus_words_view (AusView view);
