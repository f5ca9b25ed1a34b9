/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"

/* RFC 4180 in UTF-8, with the byte-order mark by which spreadsheets know it. The columns are a
 * contract; see docs/exports.md. */
void aus_csv_add_header (GString *csv);
/* A row for each recorded position. One that has only bedside signs gets a row for those. */
void aus_csv_add_examination (GString *csv, const AusExamination *examination);
