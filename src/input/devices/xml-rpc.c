/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/xml-rpc.h"

#include <glib/gi18n.h>
#include <string.h>

#include "input/options.h"
#include "input/text/cells.h"

#define MAX_DEPTH 32

static void
write_escaped (GString *xml, const char *element, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);

  g_string_append_printf (xml, "<%s>%s</%s>", element, escaped, element);
}

static void
write_value (GString *xml, GVariant *value)
{
  GVariantIter members;
  GVariant *member;
  const char *name;

  g_string_append (xml, "<value>");

  if (g_variant_is_of_type (value, G_VARIANT_TYPE_INT32))
    g_string_append_printf (xml, "<int>%d</int>", g_variant_get_int32 (value));
  else if (g_variant_is_of_type (value, G_VARIANT_TYPE_BOOLEAN))
    g_string_append_printf (xml, "<boolean>%d</boolean>", g_variant_get_boolean (value));
  else if (g_variant_is_of_type (value, G_VARIANT_TYPE_STRING))
    write_escaped (xml, "string", g_variant_get_string (value, NULL));
  else
    {
      g_string_append (xml, "<struct>");
      g_variant_iter_init (&members, value);
      while (g_variant_iter_loop (&members, "{&sv}", &name, &member))
        {
          g_string_append (xml, "<member>");
          write_escaped (xml, "name", name);
          write_value (xml, member);
          g_string_append (xml, "</member>");
        }
      g_string_append (xml, "</struct>");
    }

  g_string_append (xml, "</value>");
}

GBytes *
aus_xml_rpc_write_call (const char *method, GVariant *arguments)
{
  GString *xml = g_string_new ("<?xml version=\"1.0\"?>\n<methodCall>");

  write_escaped (xml, "methodName", method);
  g_string_append (xml, "<params>");
  for (gsize i = 0; i < g_variant_n_children (arguments); i++)
    {
      g_autoptr (GVariant) argument = g_variant_get_child_value (arguments, i);

      g_string_append (xml, "<param>");
      write_value (xml, argument);
      g_string_append (xml, "</param>");
    }
  g_string_append (xml, "</params></methodCall>\n");

  return g_string_free_to_bytes (xml);
}

/* A reply is first read into a tree of these. */
typedef struct Element
{
  char *name;
  GString *text;
  GPtrArray *children;
  struct Element *parent;
  guint depth;
} Element;

static void
element_free (gpointer data)
{
  Element *self = data;

  g_ptr_array_unref (self->children);
  g_string_free (self->text, TRUE);
  g_free (self->name);
  g_free (self);
}

static Element *
element_new (Element *parent, const char *name)
{
  Element element = { g_strdup (name), g_string_new (NULL),
                      g_ptr_array_new_with_free_func (element_free), parent };

  return g_memdup2 (&element, sizeof element);
}

static const Element *
find_child (const Element *self, const char *name)
{
  for (guint i = 0; self != NULL && i < self->children->len; i++)
    if (g_str_equal (((Element *) self->children->pdata[i])->name, name))
      return self->children->pdata[i];

  return NULL;
}

static void
start_cb (GMarkupParseContext *context, const char *name, const char **attributes,
          const char **values, gpointer user_data, GError **error)
{
  Element **current = user_data;
  Element *child = element_new (*current, name);

  child->depth = (*current)->depth + 1;
  g_ptr_array_add ((*current)->children, child);
  *current = child;
  if (child->depth > MAX_DEPTH)
    g_set_error_literal (error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "Too deep");
}

static void
end_cb (GMarkupParseContext *context, const char *name, gpointer user_data, GError **error)
{
  Element **current = user_data;

  *current = (*current)->parent;
}

static void
text_cb (GMarkupParseContext *context, const char *text, gsize length, gpointer user_data,
         GError **error)
{
  g_string_append_len ((*(Element **) user_data)->text, text, (gssize) length);
}

static GVariant *read_value (const Element *value);

/* The items are an array's values, or a struct's members. */
static GVariant *
read_items (const Element *list, gboolean named)
{
  g_auto (GVariantBuilder) items =
      G_VARIANT_BUILDER_INIT (named ? G_VARIANT_TYPE_VARDICT : G_VARIANT_TYPE ("av"));

  for (guint i = 0; list != NULL && i < list->children->len; i++)
    {
      const Element *item = list->children->pdata[i];
      const Element *name = find_child (item, "name");
      GVariant *value =
          named && name == NULL ? NULL : read_value (named ? find_child (item, "value") : item);

      if (value == NULL)
        return NULL;

      if (named)
        g_variant_builder_add (&items, "{sv}", name->text->str, value);
      else
        g_variant_builder_add (&items, "v", value);
    }

  return g_variant_builder_end (&items);
}

/* Returns a floating reference, or NULL. */
static GVariant *
read_value (const Element *value)
{
  const Element *typed;
  double number;

  if (value == NULL)
    return NULL;

  typed = value->children->len > 0 ? value->children->pdata[0] : value;
  if (typed == value || g_str_equal (typed->name, "string"))
    return g_variant_new_string (typed->text->str);
  if (g_str_equal (typed->name, "array"))
    return read_items (find_child (typed, "data"), FALSE);
  if (g_str_equal (typed->name, "struct"))
    return read_items (typed, TRUE);

  if (!aus_cell_to_number (aus_span_of_string (g_strstrip (typed->text->str)), &number))
    return NULL;
  if (g_str_equal (typed->name, "double"))
    return g_variant_new_double (number);
  if (g_str_equal (typed->name, "boolean"))
    return g_variant_new_boolean (number != 0);

  return g_strv_contains ((const char *[]){ "int", "i4", "i8", NULL }, typed->name) &&
                 number >= G_MININT32 && number <= G_MAXINT32
             ? g_variant_new_int32 ((gint32) number)
             : NULL;
}

static GVariant *
read_response (const Element *response, GError **error)
{
  const Element *fault = find_child (response, "fault");
  const Element *holder =
      fault != NULL ? fault : find_child (find_child (response, "params"), "param");
  GVariant *floating = read_value (find_child (holder, "value"));
  g_autoptr (GVariant) value = floating != NULL ? g_variant_ref_sink (floating) : NULL;
  const char *text = "";

  if (value != NULL && fault == NULL)
    return g_steal_pointer (&value);

  if (value != NULL && g_variant_is_of_type (value, G_VARIANT_TYPE_VARDICT))
    {
      g_variant_lookup (value, "faultString", "&s", &text);
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, text);
    }
  else
    aus_input_refuse (error, _ ("The reply is not XML-RPC"));

  return NULL;
}

GVariant *
aus_xml_rpc_read_reply (const char *text, gsize length, GError **error)
{
  static const GMarkupParser parser = { start_cb, end_cb, text_cb };
  /* A server on Windows may send a channel's name in its code page. */
  g_autofree char *utf8 = aus_span_to_utf8 ((AusSpan){ text, text + length });
  Element *root = element_new (NULL, "");
  Element *current = root;
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &current, NULL);
  gboolean whole = g_markup_parse_context_parse (context, utf8, -1, NULL) &&
                   g_markup_parse_context_end_parse (context, NULL);
  GVariant *value = read_response (whole ? find_child (root, "methodResponse") : NULL, error);

  element_free (root);

  return value;
}
