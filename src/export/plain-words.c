/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/plain-words.h"

AusPlainWords
aus_plain_words_begin (void)
{
  locale_t plain = newlocale (LC_ALL_MASK, "C", NULL);

  return (AusPlainWords){ plain, uselocale (plain) };
}

void
aus_plain_words_end (AusPlainWords *self)
{
  uselocale (self->own);
  freelocale (self->plain);
}
