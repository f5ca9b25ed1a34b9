/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <locale.h>

/* While one lasts, its thread words everything in English and with decimal points, so that an
 * export for programs is the same in every locale. */
typedef struct
{
  locale_t plain;
  locale_t own;
} AusPlainWords;

AusPlainWords aus_plain_words_begin (void);
void aus_plain_words_end (AusPlainWords *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusPlainWords, aus_plain_words_end)
