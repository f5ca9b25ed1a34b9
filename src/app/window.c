/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/window.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/export/export-dialog.h"
#include "app/failure-page.h"
#include "app/job.h"
#include "app/known-libraries.h"
#include "app/library-watch.h"
#include "app/loading.h"
#include "app/night/night-page.h"
#include "app/night/night-review-page.h"
#include "app/page.h"
#include "app/patients/patient-dialog.h"
#include "app/patients/patients-page.h"
#include "app/record/record-page.h"
#include "app/review/review-page.h"
#include "app/safekeeping.h"
#include "app/settings.h"
#include "examination/demo.h"
#include "examination/recover.h"
#include "library/open.h"
#include "wording/words.h"

struct _AusWindow
{
  AdwApplicationWindow parent_instance;

  GtkStack *stack;
  AusFailurePage *failure;
  GtkWidget *add_button;
  GtkLabel *disclaimer;
  AusPatientsPage *patients;
  AdwBin *session_bin;

  char *library_path;
  AusLibrary *library;
  AusLibraryWatch *watch;
};

G_DEFINE_FINAL_TYPE (AusWindow, aus_window, ADW_TYPE_APPLICATION_WINDOW)

static void
show_screen (AusWindow *self, const char *name, GtkWidget *session_page)
{
  static const char *const library_actions[] = { "win.examine", "win.record", "win.review",
                                                 "win.monitor", "win.review-night" };
  gboolean at_home = self->library != NULL && session_page == NULL;

  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  adw_bin_set_child (self->session_bin, session_page);
  gtk_stack_set_visible_child_name (self->stack, name);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "win.add-patient", at_home);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "win.demo", at_home);
  for (guint i = 0; i < G_N_ELEMENTS (library_actions); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), library_actions[i], self->library != NULL);

  if (g_str_equal (name, "welcome"))
    gtk_widget_grab_focus (self->add_button);
  else
    gtk_widget_grab_focus (session_page != NULL ? session_page
                                                : gtk_stack_get_visible_child (self->stack));
}

static gpointer
list_patients (const AusJob *job, GError **error)
{
  return aus_patients_search (job->library, NULL, AUS_ALL_PATIENTS, error);
}

static void
patients_listed (gpointer widget, const AusJob *job, gpointer result)
{
  AusWindow *self = widget;
  GPtrArray *patients = result;

  if (job->library != self->library)
    return;

  aus_patients_page_show (self->patients, self->library, patients, job->id);
  show_screen (self, patients->len > 0 ? "patients" : "welcome", NULL);
}

static void
close_library (AusWindow *self)
{
  g_clear_pointer (&self->watch, aus_library_watch_stop);
  g_clear_object (&self->library);
}

static void
show_failure (gpointer widget, const GError *error)
{
  AusWindow *self = widget;

  close_library (self);
  aus_failure_page_show (self->failure, self->library_path, error);
  show_screen (self, "failure", NULL);
}

/* NULL on the screens that show nothing from the library. */
static AusPage *
get_page (AusWindow *self)
{
  GtkWidget *screen = gtk_stack_get_visible_child (self->stack);

  if (screen == GTK_WIDGET (self->session_bin))
    screen = adw_bin_get_child (self->session_bin);

  return AUS_IS_PAGE (screen) ? AUS_PAGE (screen) : NULL;
}

/* A page that is listening reports the fault by itself, and a monitor must go on counting. */
static void
lose_library (gpointer widget, const GError *error)
{
  AusPage *page = get_page (widget);

  if (page != NULL && aus_page_is_listening (page))
    return;

  if (!g_error_matches (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_REPLACED))
    {
      show_failure (widget, error);
      return;
    }

  gtk_widget_activate_action (widget, "win.open-library", NULL);
  aus_show_error (widget, _ ("The Library Was Replaced"),
                  _ ("Another program has restored a backup, or put another library in its place. "
                     "Check the patient before you go on."));
}

static void
library_failed (gpointer widget, const AusJob *job, const GError *error)
{
  if (job->library == AUS_WINDOW (widget)->library)
    lose_library (widget, error);
}

static void
show_patient (AusWindow *self, gint64 patient_id)
{
  static const AusJobKind kind = { list_patients, patients_listed, .failed = library_failed,
                                   .free_result = (GDestroyNotify) g_ptr_array_unref };

  if (self->library != NULL)
    aus_job_run (self, &kind, self->library, patient_id, NULL);
}

static void
refresh (gpointer widget)
{
  AusWindow *self = widget;

  if (get_page (self) != NULL)
    aus_page_refresh (get_page (self));
  else if (g_str_equal (gtk_stack_get_visible_child_name (self->stack), "welcome"))
    show_patient (self, 0);
}

static void
refresh_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  refresh (widget);
}

static gpointer
open_library (const AusJob *job, GError **error)
{
  return aus_library_open (job->data, error);
}

static gpointer
create_library (const AusJob *job, GError **error)
{
  return aus_library_open_or_create (job->data, error);
}

static gpointer
recover (const AusJob *job, GError **error)
{
  AusRecovered recovered;

  return aus_recover (job->library, &recovered, error) ? g_memdup2 (&recovered, sizeof recovered)
                                                       : NULL;
}

static void
recovery_done (gpointer widget, const AusJob *job, gpointer result)
{
  g_autofree char *news = aus_recovered_describe (result);

  show_patient (widget, ((AusRecovered *) result)->patient_id);
  if (news != NULL)
    aus_show_error (widget, _ ("Interrupted Work Was Recovered"), news);
}

/* On a full disk, the library can still be read. */
static void
recovery_failed (gpointer widget, const AusJob *job, const GError *error)
{
  show_patient (widget, 0);
}

static void
library_opened (gpointer widget, const AusJob *job, gpointer result)
{
  static const AusJobKind kind = { recover, recovery_done, N_ ("Not Recovered Yet"),
                                   recovery_failed, .free_result = g_free };
  static const AusLibraryWatchFuncs funcs = { refresh, lose_library };
  AusWindow *self = widget;

  close_library (self);
  self->library = g_object_ref (result);
  self->watch = aus_library_watch_start (widget, self->library, &funcs);
  aus_known_libraries_add (self->library_path);
  aus_job_run (self, &kind, self->library, 0, NULL);
  aus_safekeeping_start (widget);
}

/* No page of the old library stays to be used meanwhile. */
static void
start_opening (AusWindow *self, const AusJobKind *kind)
{
  close_library (self);
  show_screen (self, "opening", NULL);
  aus_job_run (self, kind, NULL, 0, g_strdup (self->library_path));
}

static void
create_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const AusJobKind kind = { create_library, library_opened, NULL,
                                   library_failed, g_free,         g_object_unref };

  start_opening (AUS_WINDOW (widget), &kind);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const AusJobKind kind = { open_library,   library_opened, NULL,
                                   library_failed, g_free,         g_object_unref };

  start_opening (AUS_WINDOW (widget), &kind);
}

static void
show_patient_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  show_patient (AUS_WINDOW (widget), parameter != NULL ? g_variant_get_int64 (parameter) : 0);
}

static void
add_patient_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  aus_patient_dialog_show (widget, AUS_WINDOW (widget)->library, NULL);
}

static void
export_library_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusWindow *self = AUS_WINDOW (widget);

  aus_export_dialog_show (GTK_WIDGET (self->patients), self->library, (AusExportSubject){ 0 });
}

static gpointer
make_demo (const AusJob *job, GError **error)
{
  return aus_demo_ensure (job->library, error);
}

static void
demo_made (gpointer widget, const AusJob *job, gpointer result)
{
  show_patient (widget, AUS_PATIENT (result)->id);
}

static void
demo_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const AusJobKind kind = { make_demo, demo_made, N_ ("The Demo Cannot Be Added"),
                                   .free_result = g_object_unref };

  aus_job_run (widget, &kind, AUS_WINDOW (widget)->library, 0, NULL);
}

static gpointer
begin_examination (const AusJob *job, GError **error)
{
  g_autoptr (AusPatient) patient = aus_patient_load (job->library, job->id, error);

  return patient != NULL
             ? aus_examination_new (patient, aus_patient_suggest_protocol (patient), job->data)
             : NULL;
}

static void
show_record_page (gpointer widget, const AusJob *job, gpointer result)
{
  show_screen (widget, "session", aus_record_page_new (job->library, result));
}

static void
show_review_page (gpointer widget, const AusJob *job, gpointer result)
{
  show_screen (widget, "session", aus_review_page_new (job->library, result));
}

static void
session_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const char failure[] = N_ ("The Examination Cannot Be Opened");
  static const AusJobKind examine = { begin_examination,
                                      show_record_page,
                                      failure,
                                      NULL,
                                      g_free,
                                      (GDestroyNotify) aus_examination_unref };
  static const AusJobKind record = { aus_load_examination, show_record_page, failure,
                                     .free_result = (GDestroyNotify) aus_examination_unref };
  static const AusJobKind review = { aus_load_examination_with_spectrograms, show_review_page,
                                     failure,
                                     .free_result = (GDestroyNotify) aus_examination_unref };
  AusLibrary *library = AUS_WINDOW (widget)->library;
  gint64 id = g_variant_get_int64 (parameter);

  if (g_str_equal (name, "win.examine"))
    aus_job_run (widget, &examine, library, id,
                 g_settings_get_string (aus_settings_get (), "clinician"));
  else
    aus_job_run (widget, g_str_equal (name, "win.record") ? &record : &review, library, id, NULL);
}

static void
show_night_page (gpointer widget, const AusJob *job, gpointer result)
{
  show_screen (widget, "session", aus_night_page_new (job->library, result));
}

static void
show_night_review_page (gpointer widget, const AusJob *job, gpointer result)
{
  show_screen (widget, "session", aus_night_review_page_new (job->library, result));
}

static void
night_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const char failure[] = N_ ("The Night Cannot Be Opened");
  static const AusJobKind monitor = { aus_load_patient, show_night_page, failure,
                                      .free_result = g_object_unref };
  static const AusJobKind review = { aus_load_night_review, show_night_review_page, failure,
                                     .free_result = (GDestroyNotify) aus_night_review_unref };

  aus_job_run (widget, g_str_equal (name, "win.monitor") ? &monitor : &review,
               AUS_WINDOW (widget)->library, g_variant_get_int64 (parameter), NULL);
}

static void
aus_window_dispose (GObject *object)
{
  close_library (AUS_WINDOW (object));

  G_OBJECT_CLASS (aus_window_parent_class)->dispose (object);
}

static void
aus_window_finalize (GObject *object)
{
  g_free (AUS_WINDOW (object)->library_path);

  G_OBJECT_CLASS (aus_window_parent_class)->finalize (object);
}

static void
aus_window_class_init (AusWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = aus_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = aus_window_finalize;

  g_type_ensure (AUS_TYPE_FAILURE_PAGE);
  g_type_ensure (AUS_TYPE_PATIENTS_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/window.ui");
  gtk_widget_class_bind_template_child (widget_class, AusWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, failure);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, add_button);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, disclaimer);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, patients);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, session_bin);

  gtk_widget_class_install_action (widget_class, "win.open-library", NULL, open_action);
  gtk_widget_class_install_action (widget_class, "win.create-library", NULL, create_action);
  gtk_widget_class_install_action (widget_class, "win.refresh", NULL, refresh_action);
  gtk_widget_class_install_action (widget_class, "win.add-patient", NULL, add_patient_action);
  gtk_widget_class_install_action (widget_class, "win.export-library", NULL, export_library_action);
  gtk_widget_class_install_action (widget_class, "win.demo", NULL, demo_action);
  gtk_widget_class_install_action (widget_class, "win.show-patients", NULL, show_patient_action);
  gtk_widget_class_install_action (widget_class, "win.show-patient", "x", show_patient_action);
  gtk_widget_class_install_action (widget_class, "win.examine", "x", session_action);
  gtk_widget_class_install_action (widget_class, "win.record", "x", session_action);
  gtk_widget_class_install_action (widget_class, "win.review", "x", session_action);
  gtk_widget_class_install_action (widget_class, "win.monitor", "x", night_action);
  gtk_widget_class_install_action (widget_class, "win.review-night", "x", night_action);
}

static void
aus_window_init (AusWindow *self)
{
  GSettings *settings = aus_settings_get ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_label_set_text (self->disclaimer, aus_words_disclaimer ());
  g_settings_bind (settings, "window-width", self, "default-width",
                   G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_GET_NO_CHANGES);
  g_settings_bind (settings, "window-height", self, "default-height",
                   G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_GET_NO_CHANGES);
  g_settings_bind (settings, "window-maximized", self, "maximized",
                   G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_GET_NO_CHANGES);
}

GtkWindow *
aus_window_new (GtkApplication *application, const char *library_path)
{
  AusWindow *self = g_object_new (AUS_TYPE_WINDOW, "application", application, NULL);
  gboolean is_known = aus_known_libraries_contain (library_path);

  self->library_path = g_strdup (library_path);
  aus_safekeeping_attach (GTK_WIDGET (self), library_path, show_failure);
  gtk_widget_activate_action (GTK_WIDGET (self),
                              is_known ? "win.open-library" : "win.create-library", NULL);

  return GTK_WINDOW (self);
}

const char *
aus_window_get_library_path (AusWindow *self)
{
  g_return_val_if_fail (AUS_IS_WINDOW (self), NULL);

  return self->library_path;
}
