/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/failure-page.h"

#include <glib/gi18n.h>

#include "app/upkeep.h"
#include "library/library.h"

struct _AusFailurePage
{
  AdwBin parent_instance;

  AdwStatusPage *status;
  GtkWidget *last_button;
  GtkWidget *other_button;
};

G_DEFINE_FINAL_TYPE (AusFailurePage, aus_failure_page, ADW_TYPE_BIN)

static void
aus_failure_page_class_init (AusFailurePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/failure-page.ui");
  gtk_widget_class_bind_template_child (widget_class, AusFailurePage, status);
  gtk_widget_class_bind_template_child (widget_class, AusFailurePage, last_button);
  gtk_widget_class_bind_template_child (widget_class, AusFailurePage, other_button);
}

static void
aus_failure_page_init (AusFailurePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
aus_failure_page_show (AusFailurePage *self, const char *library_path, const GError *error)
{
  gboolean damaged = aus_library_error_is_damage (error);
  g_autofree char *last = damaged ? aus_upkeep_describe_last_backup (library_path) : NULL;
  g_autofree char *markup =
      last != NULL
          ? g_markup_printf_escaped (_ ("%s. It has been left as it is. The last backup is %s."),
                                     error->message, last)
          : g_markup_escape_text (error->message, -1);

  adw_status_page_set_description (self->status, markup);
  gtk_widget_set_visible (self->last_button, last != NULL);
  gtk_widget_set_visible (self->other_button, damaged);
}
