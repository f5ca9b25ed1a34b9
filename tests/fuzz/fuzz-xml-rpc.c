/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz.h"
#include "input/devices/xml-rpc.h"

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) value = aus_xml_rpc_read_reply ((const char *) data, size, &error);

  g_assert ((value == NULL) != (error == NULL));
  g_assert (value != NULL ? g_variant_is_normal_form (value)
                          : g_utf8_validate (error->message, -1, NULL));

  return 0;
}
