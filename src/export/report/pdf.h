/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "export/report/pager.h"

GBytes *aus_pdf_render (const AusPages *pages, GError **error);
