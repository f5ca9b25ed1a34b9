/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/review-page.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/loading.h"
#include "app/page.h"
#include "app/review/air-entry-choice.h"
#include "app/review/card-grid.h"
#include "app/review/editor.h"
#include "app/review/examination-actions.h"
#include "app/review/findings-list.h"
#include "app/review/review-keys.h"
#include "app/review/score-card.h"
#include "app/widgets/chest-view.h"
#include "app/widgets/helpers.h"
#include "app/widgets/legend.h"
#include "app/widgets/patient-title.h"
#include "wording/changes.h"
#include "wording/signs.h"
#include "wording/words.h"

struct _AusReviewPage
{
  AdwBin parent_instance;

  AdwWindowTitle *title;
  GtkLabel *visit;
  AusScoreCard *asthma;
  AusScoreCard *pneumonia;
  GtkLabel *breathing;
  GtkLabel *heart;
  GtkLabel *remarks;
  AusChestView *chest;
  AusAirEntryChoice *air_entry;
  AusFindingsList *findings;
  GtkStack *stack;
  AusCardGrid *grid;
  AusEditor *editor;
  AusLegend *legend;
  GtkLabel *disclaimer;

  AusLibrary *library;
  AusExamination *examination;
  AusCorrector *corrector;
  AusPlayback *playback;
  guint open; /* The position in the editor, or 0. */
};

enum
{
  PROP_EDITING = 1,
};

static void page_iface_init (AusPageInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (AusReviewPage, aus_review_page, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (AUS_TYPE_PAGE, page_iface_init))

static char *
gather_remarks (const AusExamination *examination)
{
  const AusSession *session = examination->session;
  char *parts[] = {
    session->diagnosis != NULL ? aus_words_diagnosis (session) : NULL,
    g_strdup (session->notes),
    aus_words_provenance (examination),
    aus_changes_to_scores (examination),
    aus_changes_since_previous (examination),
  };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      if (parts[i] != NULL)
        g_string_append_printf (text, text->len > 0 ? "\n\n%s" : "%s", parts[i]);
      g_free (parts[i]);
    }

  return g_string_free (text, text->len == 0);
}

static void
update (AusReviewPage *self)
{
  AusExamination *examination = self->examination;
  g_autofree char *visit = aus_words_visit (examination->session);
  g_autofree char *breathing = aus_words_who_signs (examination->session, examination->patient);
  g_autofree char *heart = aus_words_signs (examination->session, examination->patient);
  g_autofree char *remarks = gather_remarks (examination);
  AusLegendParts parts = { 0 };
  gboolean fast = aus_examination_has_fast_breathing (examination);

  aus_patient_title_show (self->title, examination->patient, examination->session->started);
  gtk_label_set_text (self->visit, visit);
  aus_label_show (self->breathing, breathing);
  aus_label_show (self->heart, heart);
  gtk_widget_set_css_classes (GTK_WIDGET (self->breathing),
                              (const char *[]){ fast ? "warning" : NULL, "heading", NULL });
  aus_label_show (self->remarks, remarks);
  aus_score_card_show (self->asthma, examination, AUS_KIND_WHEEZE);
  aus_score_card_show (self->pneumonia, examination, AUS_KIND_CRACKLE);
  aus_chest_view_show (self->chest, examination, NULL, FALSE);
  aus_air_entry_choice_show (self->air_entry, examination->session, self->open);
  aus_legend_parts_add_examination (&parts, examination);
  aus_legend_show_parts (self->legend, parts);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "review.undo",
                                 aus_corrector_can_undo (self->corrector));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "review.redo",
                                 aus_corrector_can_redo (self->corrector));
}

static void
open_position (AusReviewPage *self, guint position)
{
  if (position > AUS_MAX_SITES ||
      (position != 0 && self->examination->recordings[position - 1] == NULL))
    return;

  self->open = position;
  aus_playback_stop (self->playback);
  aus_editor_open (self->editor, position);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_stack_set_visible_child_name (self->stack, position != 0 ? "editor" : "grid");
  g_object_notify (G_OBJECT (self), "editing");
  if (position != 0)
    gtk_widget_grab_focus (GTK_WIDGET (self->editor));
  update (self);
}

/* An undo at another position must not happen unseen. */
static void
corrected_cb (AusReviewPage *self, guint position)
{
  aus_card_grid_update (self->grid, position);
  if (self->open != 0 && self->open != position)
    open_position (self, position);
  update (self);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  open_position (AUS_REVIEW_PAGE (widget), g_variant_get_uint32 (parameter));
}

/* The parameter is 1 for the next position that has a recording, and -1 for the one before. */
static void
step_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);
  const AusSiteList *sites = &self->examination->session->sites;
  guint position = self->open;

  for (guint i = 0; i < sites->length; i++)
    {
      position = aus_site_list_step (sites, position, g_variant_get_int32 (parameter));
      if (self->examination->recordings[position - 1] != NULL)
        break;
    }

  open_position (self, position);
}

static void
air_entry_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  guint position, air_entry;

  g_variant_get (parameter, "(uu)", &position, &air_entry);
  aus_corrector_set_air_entry (AUS_REVIEW_PAGE (widget)->corrector, position,
                               (AusAirEntry) air_entry);
}

static void
undo_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  aus_corrector_undo (AUS_REVIEW_PAGE (widget)->corrector);
}

static void
redo_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  aus_corrector_redo (AUS_REVIEW_PAGE (widget)->corrector);
}

static void
record_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const AusSession *session = AUS_REVIEW_PAGE (widget)->examination->session;

  gtk_widget_activate_action (widget, "win.record", "x", session->id);
}

static void
back_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (widget);

  if (self->open != 0)
    open_position (self, 0);
  else
    gtk_widget_activate_action (widget, "win.show-patient", "x",
                                self->examination->session->patient_id);
}

static void
aus_review_page_unrealize (GtkWidget *widget)
{
  aus_playback_stop (AUS_REVIEW_PAGE (widget)->playback);

  GTK_WIDGET_CLASS (aus_review_page_parent_class)->unrealize (widget);
}

/* A card is drawn again only where its air entry has changed. */
static void
take_details (AusReviewPage *self, const AusExamination *newer)
{
  g_autoptr (AusSession) before = aus_session_copy (self->examination->session);
  const AusSiteList *sites = &before->sites;

  aus_examination_copy_details (self->examination, newer);
  for (guint i = 0; i < sites->length; i++)
    if (aus_session_get_air_entry (before, sites->items[i]) !=
        aus_session_get_air_entry (newer->session, sites->items[i]))
      aus_card_grid_update (self->grid, i + 1);
  aus_editor_show_findings (self->editor);
}

static void
refreshed (gpointer widget, const AusJob *job, gpointer result)
{
  AusReviewPage *self = widget;
  const AusExamination *newer = result;

  if (newer->patient->id != self->examination->patient->id)
    aus_patient_title_tell_of_move (self->title, newer->patient);

  if (!aus_examination_has_same_takes (self->examination, newer))
    {
      aus_show_toast (self, _ ("Another program has changed this examination’s takes or marks"));
      gtk_widget_activate_action (widget, "win.review", "x", job->id);
      return;
    }

  take_details (self, newer);
  update (self);
}

static void
aus_review_page_refresh (AusPage *page)
{
  static const AusJobKind kind = { aus_load_examination, refreshed,
                                   .failed = aus_page_leave_if_deleted,
                                   .free_result = (GDestroyNotify) aus_examination_unref,
                                   .refreshes = TRUE };
  AusReviewPage *self = AUS_REVIEW_PAGE (page);

  aus_job_run (self, &kind, self->library, self->examination->session->id, NULL);
}

static void
page_iface_init (AusPageInterface *iface)
{
  iface->refresh = aus_review_page_refresh;
}

static void
aus_review_page_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id == PROP_EDITING)
    g_value_set_boolean (value, AUS_REVIEW_PAGE (object)->open != 0);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
aus_review_page_finalize (GObject *object)
{
  AusReviewPage *self = AUS_REVIEW_PAGE (object);

  aus_examination_unref (self->examination);
  g_object_unref (self->library);
  g_object_unref (self->corrector);
  g_object_unref (self->playback);

  G_OBJECT_CLASS (aus_review_page_parent_class)->finalize (object);
}

static void
aus_review_page_class_init (AusReviewPageClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = aus_review_page_get_property;
  object_class->finalize = aus_review_page_finalize;
  widget_class->unrealize = aus_review_page_unrealize;
  g_object_class_install_property (
      object_class, PROP_EDITING,
      g_param_spec_boolean ("editing", NULL, NULL, FALSE,
                            G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  g_type_ensure (AUS_TYPE_AIR_ENTRY_CHOICE);
  g_type_ensure (AUS_TYPE_CARD_GRID);
  g_type_ensure (AUS_TYPE_CHEST_VIEW);
  g_type_ensure (AUS_TYPE_EDITOR);
  g_type_ensure (AUS_TYPE_FINDINGS_LIST);
  g_type_ensure (AUS_TYPE_LEGEND);
  g_type_ensure (AUS_TYPE_SCORE_CARD);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/review-page.ui");
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, title);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, visit);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, asthma);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, pneumonia);

  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, breathing);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, heart);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, remarks);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, chest);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, air_entry);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, findings);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, stack);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, grid);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, editor);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, legend);
  gtk_widget_class_bind_template_child (widget_class, AusReviewPage, disclaimer);
  gtk_widget_class_bind_template_callback (widget_class, open_position);

  gtk_widget_class_install_action (widget_class, "review.open", "u", open_action);
  gtk_widget_class_install_action (widget_class, "review.step", "i", step_action);
  gtk_widget_class_install_action (widget_class, "review.air-entry", "(uu)", air_entry_action);
  gtk_widget_class_install_action (widget_class, "review.undo", NULL, undo_action);
  gtk_widget_class_install_action (widget_class, "review.redo", NULL, redo_action);
  gtk_widget_class_install_action (widget_class, "review.record", NULL, record_action);
  gtk_widget_class_install_action (widget_class, "review.back", NULL, back_action);
  aus_review_keys_bind (widget_class);
}

static void
aus_review_page_init (AusReviewPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_label_set_text (self->disclaimer, aus_words_disclaimer ());
  aus_findings_list_follow (self->findings, aus_editor_get_timeline (self->editor));
}

GtkWidget *
aus_review_page_new (AusLibrary *library, AusExamination *examination)
{
  AusReviewPage *self = g_object_new (AUS_TYPE_REVIEW_PAGE, NULL);
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (GSimpleActionGroup) actions =
      aus_examination_actions_new (widget, library, examination);

  self->library = g_object_ref (library);
  self->examination = aus_examination_ref (examination);
  self->corrector = aus_corrector_new (widget, library, examination);
  self->playback = aus_playback_new (library);
  g_signal_connect_object (self->corrector, "changed", G_CALLBACK (corrected_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_insert_action_group (widget, "examination", G_ACTION_GROUP (actions));
  aus_editor_set_up (self->editor, widget, library, examination, self->corrector, self->playback);

  aus_card_grid_fill (self->grid, examination, self->playback);
  update (self);

  return widget;
}
