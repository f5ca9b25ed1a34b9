/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/fhir.h"

#include <math.h>

#include "export/json-writer.h"
#include "library/dates.h"
#include "wording/findings.h"
#include "wording/words.h"

/* The project's own codes, which docs/exports.md lists, and its study codes. */
#define OWN_CODES "urn:uuid:6f1f3c0e-8a54-4d0b-9a57-2b7c1e5d9a41"
#define STUDY_CODES "urn:uuid:b2d94e76-31c8-4f6a-8c05-7e9a4d13f6c2"
#define LOINC "http://loinc.org"
#define UCUM "http://unitsofmeasure.org"
#define CATEGORIES "http://terminology.hl7.org/CodeSystem/observation-category"

typedef struct
{
  GString *json;
  const AusExamination *examination;
  char *time;
  GPtrArray *addresses; /* The patient's, and then the observations'. */
} Bundle;

static void
add_concept (GString *json, const char *key, const char *system, const char *code,
             const char *display)
{
  aus_json_begin_object (json, key);
  aus_json_begin_array (json, "coding");
  aus_json_begin_object (json, NULL);
  aus_json_add_string (json, "system", system);
  aus_json_add_string (json, "code", code);
  aus_json_add_string (json, "display", display);
  aus_json_end_object (json);
  aus_json_end_array (json);
  aus_json_end_object (json);
}

/* An object of one string. FHIR has no nulls, so without a value nothing is added. */
static void
add_wrapped (GString *json, const char *key, const char *inner_key, const char *value)
{
  if (value == NULL)
    return;

  aus_json_begin_object (json, key);
  aus_json_add_string (json, inner_key, value);
  aus_json_end_object (json);
}

static void
add_listed (GString *json, const char *key, const char *inner_key, const char *value)
{
  if (value == NULL)
    return;

  aus_json_begin_array (json, key);
  add_wrapped (json, NULL, inner_key, value);
  aus_json_end_array (json);
}

static void
add_quantity (GString *json, double value, const char *unit)
{
  aus_json_begin_object (json, "valueQuantity");
  aus_json_add_rounded (json, "value", value, 1);
  aus_json_add_string (json, "unit", unit);
  aus_json_add_string (json, "system", UCUM);
  aus_json_add_string (json, "code", unit);
  aus_json_end_object (json);
}

static void
begin_resource (Bundle *self, const char *type)
{
  g_autofree char *id = g_uuid_string_random ();
  char *address = g_strconcat ("urn:uuid:", id, NULL);

  g_ptr_array_add (self->addresses, address);
  aus_json_begin_object (self->json, NULL);
  aus_json_add_string (self->json, "fullUrl", address);
  aus_json_begin_object (self->json, "resource");
  aus_json_add_string (self->json, "resourceType", type);
  aus_json_add_string (self->json, "id", id);
}

static void
end_resource (Bundle *self)
{
  aus_json_end_object (self->json);
  aus_json_end_object (self->json);
}

/* Nobody has signed it, so nothing is final. */
static void
begin_result (Bundle *self, const char *type, const char *system, const char *code,
              const char *display)
{
  begin_resource (self, type);
  aus_json_add_string (self->json, "status", "preliminary");
  add_concept (self->json, "code", system, code, display);
  add_wrapped (self->json, "subject", "reference", self->addresses->pdata[0]);
  aus_json_add_string (self->json, "effectiveDateTime", self->time);
}

static void
add_patient (Bundle *self)
{
  AusPatient *patient = self->examination->patient;
  g_autofree char *born = aus_date_to_iso (&patient->born);
  GString *json = self->json;

  begin_resource (self, "Patient");
  aus_json_begin_array (json, "identifier");
  add_wrapped (json, NULL, "value", patient->mrn);
  aus_json_begin_object (json, NULL);
  aus_json_add_string (json, "system", STUDY_CODES);
  aus_json_add_string (json, "value", patient->study_code);
  aus_json_end_object (json);
  aus_json_end_array (json);

  add_listed (json, "name", "text", patient->name);
  aus_json_add_string (json, "gender",
                       patient->sex == NULL   ? "unknown"
                       : *patient->sex == 'F' ? "female"
                       : *patient->sex == 'M' ? "male"
                                              : "other");
  if (born != NULL)
    aus_json_add_string (json, "birthDate", born);
  end_resource (self);

  if (patient->age_months < 0)
    return;

  begin_result (self, "Observation", OWN_CODES, "age", "Age at the examination");
  add_quantity (json, patient->age_months < 24 ? patient->age_months : patient->age_months / 12.0,
                patient->age_months < 24 ? "mo" : "a");
  end_resource (self);
}

static void
add_component (GString *json, const char *code, const char *display, double value, const char *unit)
{
  aus_json_begin_object (json, NULL);
  add_concept (json, "code", OWN_CODES, code, display);
  add_quantity (json, value, unit);
  aus_json_end_object (json);
}

static void
add_score (Bundle *self, AusKind kind, const char *code, const char *display)
{
  const AusScore *score = aus_scores_get (&self->examination->scores, kind);
  g_autofree char *reason = aus_words_score_reason (&self->examination->scores, kind);

  begin_result (self, "Observation", OWN_CODES, code, display);
  if (isnan (score->score))
    add_wrapped (self->json, "dataAbsentReason", "text", reason);
  else
    {
      add_quantity (self->json, score->score, "{score}");
      aus_json_begin_array (self->json, "component");
      add_component (self->json, "upper-score", "The score if every possible mark were confirmed",
                     score->upper, "{score}");
      aus_json_end_array (self->json);
    }
  add_listed (self->json, "note", "text", reason);
  end_resource (self);
}

static void
add_rate (Bundle *self, const char *code, const char *display, double per_minute)
{
  if (isnan (per_minute))
    return;

  begin_result (self, "Observation", LOINC, code, display);
  aus_json_begin_array (self->json, "category");
  add_concept (self->json, NULL, CATEGORIES, "vital-signs", "Vital Signs");
  aus_json_end_array (self->json);
  add_concept (self->json, "method", OWN_CODES, "from-lung-sounds", "Estimated from lung sounds");
  add_quantity (self->json, per_minute, "/min");
  end_resource (self);
}

/* The value is one of the project's own codes too. */
static void
add_coded_component (GString *json, const char *code, const char *display, const char *value)
{
  aus_json_begin_object (json, NULL);
  add_concept (json, "code", OWN_CODES, code, display);
  add_concept (json, "valueCodeableConcept", OWN_CODES, value, value);
  aus_json_end_object (json);
}

static void
add_level (GString *json, const char *code, const char *display, const AusVerdict *verdict)
{
  add_coded_component (json, code, display, aus_level_to_string (aus_verdict_get_level (verdict)));
}

/* That a clinician did not mark a sound does not say that they listened for it. */
static void
add_heard (GString *json, const AusAnalysis *analysis)
{
  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    {
      const AusKindRow *row = aus_kind_get_row (kind);

      if (aus_kind_is_clinicians_only (kind) && analysis->verdicts[kind].present)
        add_coded_component (json, row->id, row->name, "present");
    }
}

static void
add_phases (GString *json, const AusAnalysis *analysis)
{
  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    {
      const AusKindRow *row = aus_kind_get_row (kind);
      AusPhase phase = aus_findings_get_phase (analysis->findings, kind);
      g_autofree char *code = g_strconcat (row->id, "-phase", NULL);
      g_autofree char *display = g_strconcat (row->name, ": on breathing in, out or both", NULL);

      if (phase != AUS_PHASE_NONE)
        add_coded_component (json, code, display, aus_phase_to_string (phase));
    }
}

static void
add_position (Bundle *self, const AusRecording *recording)
{
  const AusAnalysis *analysis = aus_recording_get_analysis (recording);
  g_autofree char *findings = aus_words_recording (recording);
  GString *json = self->json;

  begin_result (self, "Observation", OWN_CODES, "lung-sounds", "Lung sounds at one site");
  add_concept (json, "bodySite", OWN_CODES, recording->site->id,
               aus_site_get_name (recording->site));

  if (aus_analysis_is_usable (analysis))
    {
      aus_json_add_string (json, "valueString", findings);
      aus_json_begin_array (json, "component");
      add_component (json, "crackle-rate", "Crackles per minute",
                     60 * analysis->verdicts[AUS_KIND_CRACKLE].ratio / AUS_CRACKLE_FRAME_SECONDS,
                     "/min");
      add_component (json, "wheeze-share", "Share of the time with a wheeze",
                     100 * analysis->verdicts[AUS_KIND_WHEEZE].ratio, "%");
      add_level (json, "crackle-level", "How sure the crackles are",
                 &analysis->verdicts[AUS_KIND_CRACKLE]);
      add_level (json, "wheeze-level", "How sure the wheeze is",
                 &analysis->verdicts[AUS_KIND_WHEEZE]);
      add_heard (json, analysis);
      add_phases (json, analysis);
      aus_json_end_array (json);
    }
  else
    add_wrapped (json, "dataAbsentReason", "text", findings);

  end_resource (self);
}

static void
add_air_entry (Bundle *self, const AusSite *site)
{
  AusAirEntry air_entry = aus_session_get_air_entry (self->examination->session, site);
  const char *grade = aus_air_entry_to_string (air_entry);

  if (grade == NULL)
    return;

  begin_result (self, "Observation", OWN_CODES, "air-entry", "Air entry at one site");
  add_concept (self->json, "bodySite", OWN_CODES, site->id, aus_site_get_name (site));
  add_concept (self->json, "valueCodeableConcept", OWN_CODES, grade, grade);
  end_resource (self);
}

static void
add_report (Bundle *self, GBytes *pdf)
{
  const AusSession *session = self->examination->session;
  g_autofree char *data = g_base64_encode (g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf));
  guint n_before = self->addresses->len;
  GString *json = self->json;

  begin_result (self, "DiagnosticReport", OWN_CODES, "examination", "Lung sound examination");
  add_listed (json, "performer", "display", session->clinician);
  if (session->diagnosis != NULL)
    aus_json_add_string (json, "conclusion", session->diagnosis);

  aus_json_begin_array (json, "result");
  for (guint i = 1; i < n_before; i++)
    add_wrapped (json, NULL, "reference", self->addresses->pdata[i]);
  aus_json_end_array (json);

  aus_json_begin_array (json, "presentedForm");
  aus_json_begin_object (json, NULL);
  aus_json_add_string (json, "contentType", "application/pdf");
  aus_json_add_string (json, "title", aus_words_disclaimer ());
  aus_json_add_string (json, "data", data);
  aus_json_end_object (json);
  aus_json_end_array (json);
  end_resource (self);
}

GBytes *
aus_fhir_render (const AusExamination *examination, GBytes *pdf)
{
  g_autofree char *time = aus_time_to_iso (examination->session->started);
  g_autoptr (GPtrArray) addresses = g_ptr_array_new_with_free_func (g_free);
  Bundle self = { g_string_new (NULL), examination, time, addresses };

  aus_json_begin_object (self.json, NULL);
  aus_json_add_string (self.json, "resourceType", "Bundle");
  aus_json_add_string (self.json, "type", "collection");
  aus_json_begin_array (self.json, "entry");

  add_patient (&self);
  add_score (&self, AUS_KIND_WHEEZE, "asthma-score", "Auscult asthma score, 0 to 10");
  add_score (&self, AUS_KIND_CRACKLE, "pneumonia-score", "Auscult pneumonia score, 0 to 10");
  add_rate (&self, "9279-1", "Respiratory rate", examination->scores.breathing_rate);
  add_rate (&self, "8867-4", "Heart rate", examination->scores.heart_rate);
  for (guint i = 0; i < AUS_MAX_SITES; i++)
    if (examination->recordings[i] != NULL)
      add_position (&self, examination->recordings[i]);
  for (guint i = 0; i < examination->session->sites.length; i++)
    add_air_entry (&self, examination->session->sites.items[i]);
  add_report (&self, pdf);

  aus_json_end_array (self.json);
  aus_json_end_object (self.json);

  return g_string_free_to_bytes (g_string_append_c (self.json, '\n'));
}
