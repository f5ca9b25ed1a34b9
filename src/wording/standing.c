/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "wording/standing.h"

#include <glib/gi18n.h>

#include "wording/words.h"

const char *
aus_words_standing (AusStanding standing)
{
  /* Translators: of an examination. */
  static const char *const words[] = { N_ ("Draft"), N_ ("Signed"), N_ ("Draft amendment"),
                                       N_ ("Amended and signed"), N_ ("Signed, since amended") };

  return _ (words[standing]);
}

/* A de-identified one has no name. */
char *
aus_words_signed (const char *clinician, GDateTime *time)
{
  g_autofree char *when = aus_words_time_with_clock (time);

  if (clinician == NULL)
    return g_strdup_printf (_ ("Signed on %s"), when);

  return g_strdup_printf (_ ("Signed by %s on %s"), clinician, when);
}

char *
aus_words_signature (const AusSession *session)
{
  if (session->signed_at != NULL)
    return aus_words_signed (session->signed_by, session->signed_at);

  return g_strdup (session->n_signatures == 0 ? _ ("Draft: not signed")
                                              : _ ("Draft: the amendment is not signed"));
}

char *
aus_words_amendment (const AusSignature *signature)
{
  g_autofree char *when = aus_words_time_with_clock (signature->amended);

  if (signature->amended_by == NULL)
    return g_strdup_printf (_ ("Amended on %s"), when);

  return g_strdup_printf (_ ("Amended by %s on %s: %s"), signature->amended_by, when,
                          signature->reason);
}
