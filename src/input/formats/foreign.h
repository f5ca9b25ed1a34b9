/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/bytes.h"

/* Says what a file is that Auscult does not read, and what to do; or returns NULL where that is not
 * known. It is translated. Without a name, it goes by the content alone. */
const char *aus_foreign_file_describe (AusBytes *bytes, const char *name);
