/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"

/* An HL7 FHIR R4 Bundle: the Patient, a DiagnosticReport with the PDF attached, and its
 * Observations. */
GBytes *aus_fhir_render (const AusExamination *examination, GBytes *pdf);
