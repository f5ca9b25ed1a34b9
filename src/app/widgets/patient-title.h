/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "session/examination.h"

/* Keeps the patient's name and birth date in view. It is not the window's title, which other
 * programs can read. */
void aus_patient_title_show (AdwWindowTitle *title, const AusExamination *examination);
