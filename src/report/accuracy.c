/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/accuracy.h"

#include <glib/gi18n.h>

#include "analysis/model.h"

static char *
describe_auroc (GKeyFile *figures, const char *key)
{
  gsize length = 0;
  g_autofree double *values = g_key_file_get_double_list (figures, "scores", key, &length, NULL);

  g_assert (length == 3);

  /* Translators: a figure and its confidence interval. */
  return g_strdup_printf (_ ("%.2f (95%% interval %.2f to %.2f)"), values[0], values[1], values[2]);
}

char *
aus_accuracy_describe (AusKind kind)
{
  g_autoptr (GKeyFile) figures = aus_model_load_accuracy ();
  gboolean asthma = kind == AUS_KIND_WHEEZE;
  g_autofree char *against_controls =
      describe_auroc (figures, asthma ? "asthma-control" : "pneumonia-control");
  g_autofree char *against_other =
      describe_auroc (figures, asthma ? "asthma-pneumonia" : "pneumonia-asthma");
  double found =
      100 * g_key_file_get_double (figures, aus_kind_to_string (kind), "sensitivity", NULL);
  double false_marks =
      100 * (1 - g_key_file_get_double (figures, aus_kind_to_string (kind), "specificity", NULL));

  return g_strdup_printf (
      asthma ? _ ("Wheeze was marked in %.0f%% of the recordings in which physicians heard it, and "
                  "in %.0f%% of those in which they did not. The score told children with asthma "
                  "from controls with an AUROC of %s, and from children with pneumonia with %s.")
             : _ ("Crackles were marked in %.0f%% of the recordings in which physicians heard "
                  "them, and in %.0f%% of those in which they did not. The score told children "
                  "with pneumonia from controls with an AUROC of %s, and from children with asthma "
                  "with %s."),
      found, false_marks, against_controls, against_other);
}

const char *
aus_accuracy_get_caveat (void)
{
  return _ ("An AUROC of 0.5 is chance and 1 is perfect. A low score does not rule a disease out: "
            "many children with asthma or pneumonia sound clear at the time. The figures are "
            "cross-validated on public recordings from one hospital and one make of stethoscope "
            "(SPRSound), and were lower on another make. They are not a clinical validation.");
}
