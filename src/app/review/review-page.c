/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/review-page.h"

#include <glib/gi18n.h>

#include "app/file-dialog.h"
#include "app/job.h"
#include "app/messages.h"
#include "app/review/playback.h"
#include "app/review/score-card.h"
#include "app/widgets/chest-view.h"
#include "app/widgets/legend.h"
#include "app/widgets/patient-title.h"
#include "report/export.h"
#include "report/words.h"

struct _AusReviewPage
{
  AdwBin parent_instance;

  AdwWindowTitle *title;
  GtkLabel *visit;
  AusScoreCard *asthma;
  AusScoreCard *pneumonia;
  GtkLabel *breathing;
  AusChestView *chest;
  GtkGrid *grid;
  GtkLabel *disclaimer;

  AusLibrary *library;
  AusExamination *examination;
  AusPlayback *playback;
  AusRecordingCard *cards[AUS_MAX_POSITIONS];
  guint large; /* The position that is shown alone, or 0. */
  AusExportFormat export_format;
};

G_DEFINE_FINAL_TYPE (AusReviewPage, aus_review_page, ADW_TYPE_BIN)

static const AusRecording *
get_recording (AusReviewPage *self, guint position)
{
  return position >= 1 && position <= AUS_MAX_POSITIONS
             ? self->examination->recordings[position - 1]
             : NULL;
}

static void
open_position (AusReviewPage *self, guint position)
{
  self->large = get_recording (self, position) != NULL ? position : 0;
  aus_chest_view_show (self->chest, self->examination, self->large, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (self));

  for (guint i = 0; i < self->examination->session->protocol; i++)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->cards[i]),
                              self->large == 0 || self->large == i + 1);
      aus_recording_card_set_large (self->cards[i], self->large == i + 1);
    }
}

static void
set_examination (AusReviewPage *self, AusExamination *examination)
{
  g_autofree char *visit = aus_words_visit (examination->session);
  g_autofree char *breathing = aus_words_breathing (examination);
  gboolean fast = aus_examination_get_exceeded_limit (examination) > 0;

  aus_playback_stop (self->playback);
  g_clear_pointer (&self->examination, aus_examination_unref);
  self->examination = aus_examination_ref (examination);

  aus_patient_title_show (self->title, examination);
  gtk_label_set_text (self->visit, visit);
  gtk_label_set_text (self->breathing, breathing);
  gtk_widget_set_css_classes (GTK_WIDGET (self->breathing),
                              (const char *[]){ fast ? "warning" : NULL, "heading", NULL });
  aus_score_card_show (self->asthma, &examination->scores, AUS_KIND_WHEEZE);
  aus_score_card_show (self->pneumonia, &examination->scores, AUS_KIND_CRACKLE);

  for (guint i = 0; i < examination->session->protocol; i++)
    {
      if (self->cards[i] != NULL)
        gtk_grid_remove (self->grid, GTK_WIDGET (self->cards[i]));
      self->cards[i] = aus_recording_card_new (examination, i + 1);
      gtk_grid_attach (self->grid, GTK_WIDGET (self->cards[i]), (int) aus_position_get_side (i + 1),
                       (int) aus_position_get_row (i + 1), 1, 1);
    }

  open_position (self, self->large);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);

  /* What is heard must stay in view. */
  if (self->large != 0 && g_variant_get_uint32 (parameter) != 0)
    aus_playback_stop (self->playback);
  open_position (self, g_variant_get_uint32 (parameter));
}

static void
position_activated_cb (AusReviewPage *self, guint position)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "review.open", "u",
                              position != self->large ? position : 0);
}

static void
play_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);
  guint position;
  double time;

  g_variant_get (parameter, "(ud)", &position, &time);
  position = position != 0 ? position : self->large;
  if (get_recording (self, position) == NULL)
    return;

  if (time < 0)
    aus_playback_toggle (self->playback, self->cards[position - 1], get_recording (self, position));
  else
    aus_playback_start (self->playback, self->cards[position - 1], get_recording (self, position),
                        time);
}

static gpointer
use_take (const AusJob *job, GError **error)
{
  gint64 session_id = ((AusExamination *) job->data)->session->id;

  return aus_examination_use_take (job->library, session_id, job->id, error)
             ? aus_examination_load_with_spectrograms (job->library, session_id, error)
             : NULL;
}

static void
take_used (gpointer widget, const AusJob *job, gpointer result)
{
  set_examination (widget, result);
}

static void
use_take_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const AusJobKind kind = { use_take,
                                   take_used,
                                   N_("The Take Cannot Be Changed"), NULL,
                                       (GDestroyNotify) aus_examination_unref,
                                       (GDestroyNotify) aus_examination_unref };
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);

  aus_job_run (self, &kind, self->library, g_variant_get_int64 (parameter),
               aus_examination_ref (self->examination));
}

typedef struct
{
  AusExportFormat format;
  char path[];
} Export;

static gpointer export(const AusJob *job, GError **error)
{
  const Export *request = job->data;

  return AUS_JOB_RESULT (
      aus_export_session (job->library, job->id, request->format, request->path, error));
}

static void
exported (gpointer widget, const AusJob *job, gpointer result)
{
  g_autofree char *name = g_filename_display_basename (((Export *) job->data)->path);
  g_autofree char *text = g_strdup_printf (_("Saved “%s”"), name);

  aus_show_toast (widget, text);
}

static void
export_path_chosen (gpointer widget, const char *const *paths)
{
  static const AusJobKind kind = { export, exported, N_("The Export Failed"), NULL, g_free };
  AusReviewPage *self = widget;
  gsize size = strlen (paths[0]) + 1;
  Export *request = g_malloc (sizeof *request + size);

  request->format = self->export_format;
  g_strlcpy (request->path, paths[0], size);
  aus_job_run (self, &kind, self->library, self->examination->session->id, request);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);
  const char *format = g_variant_get_string (parameter, NULL);
  /* No patient's name: file names end up in lists of recent files. */
  g_autofree char *time = g_date_time_format (self->examination->session->started, "%Y-%m-%d-%H%M");
  g_autofree char *suggestion = g_strdup_printf ("auscult-%s.%s", time, format);

  if (aus_export_format_parse (format, &self->export_format))
    aus_choose_save_path (self, _("Export"), suggestion, export_path_chosen);
}

static void
leave_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);
  const AusSession *session = self->examination->session;

  if (g_str_equal (name, "review.record"))
    gtk_widget_activate_action (widget, "win.record", "x", session->id);
  else if (self->large != 0)
    open_position (self, 0);
  else
    gtk_widget_activate_action (widget, "win.show-patient", "x", session->patient_id);
}

static void
aus_review_page_unrealize (GtkWidget *widget)
{
  aus_playback_stop (AUS_REVIEW_PAGE (widget)->playback);

  GTK_WIDGET_CLASS (aus_review_page_parent_class)->unrealize (widget);
}

static void
aus_review_page_finalize (GObject *object)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (object);

  aus_examination_unref (self->examination);
  g_object_unref (self->playback);
  g_object_unref (self->library);

  G_OBJECT_CLASS (aus_review_page_parent_class)->finalize (object);
}

static void
aus_review_page_class_init (AusReviewPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_review_page_finalize;
  widget_class->unrealize = aus_review_page_unrealize;

  g_type_ensure (AUS_TYPE_CHEST_VIEW);
  g_type_ensure (AUS_TYPE_LEGEND);
  g_type_ensure (AUS_TYPE_SCORE_CARD);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/review-page.ui");
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, title);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, visit);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, asthma);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, pneumonia);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, breathing);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, chest);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, grid);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, disclaimer);
  gtk_widget_class_bind_template_callback (widget_class, position_activated_cb);

  gtk_widget_class_install_action (widget_class, "review.open", "u", open_action);
  gtk_widget_class_install_action (widget_class, "review.play", "(ud)", play_action);
  gtk_widget_class_install_action (widget_class, "review.use-take", "x", use_take_action);
  gtk_widget_class_install_action (widget_class, "review.export", "s", export_action);
  gtk_widget_class_install_action (widget_class, "review.record", NULL, leave_action);
  gtk_widget_class_install_action (widget_class, "review.back", NULL, leave_action);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "review.export",
                                       "s", "pdf");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_space, 0, "review.play", "(ud)", 0,
                                       -1.0);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "review.open", "u", 0);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Left, GDK_ALT_MASK, "review.back",
                                       NULL);
  for (guint position = 1; position <= AUS_MAX_POSITIONS; position++)
    gtk_widget_class_add_binding_action (widget_class, GDK_KEY_0 + position, 0, "review.open", "u",
                                         position);
}

static void
aus_review_page_init (AusReviewPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_label_set_text (self->disclaimer, aus_words_disclaimer ());
  /* The left lung stays on the left in every language. */
  gtk_widget_set_direction (GTK_WIDGET (self->grid), GTK_TEXT_DIR_LTR);
}

GtkWidget *
aus_review_page_new (AusLibrary *library, AusExamination *examination)
{
  AusReviewPage *self = g_object_new (AUS_TYPE_REVIEW_PAGE, NULL);

  self->library = g_object_ref (library);
  self->playback = aus_playback_new (library);
  set_examination (self, examination);

  return GTK_WIDGET (self);
}
