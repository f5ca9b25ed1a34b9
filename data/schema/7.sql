-- The clinician's own examination.

-- What each site's take comes to, as pairs of a site and a word; see chest/heard.h. Like the scores,
-- it is a copy for lists. Where there are corrections, it is worked out again.
ALTER TABLE session ADD COLUMN heard TEXT;
CREATE TEMP VIEW take AS
  SELECT session_id, site, recording.state, analysis.id AS analysis_id, problems = 0 AS usable
  FROM recording JOIN analysis ON recording_id = recording.id AND method = 1 WHERE in_use;
UPDATE session SET heard = words FROM (
  SELECT session_id, group_concat (site || ' ' || word, ' ') AS words FROM (
    SELECT session_id, site, iif (usable, 'usable', 'unusable') AS word FROM take
    UNION ALL SELECT session_id, site, 'interrupted' FROM take WHERE state = 2
    UNION ALL SELECT session_id, site, kind || iif (min (possible), '?', '')
      FROM take JOIN finding USING (analysis_id)
      WHERE usable AND kind IN ('crackle', 'wheeze') GROUP BY analysis_id, kind
    UNION ALL SELECT session_id, site, CASE min (variety) WHEN 1 THEN 'fine' WHEN 2 THEN 'coarse' ELSE 'rhonchus' END
      FROM take JOIN finding USING (analysis_id) WHERE usable AND NOT possible GROUP BY analysis_id, kind
      HAVING min (variety) = max (variety) AND min (variety) IN (1, 2, 4))
  GROUP BY session_id)
WHERE session_id = session.id;
DROP VIEW take;
UPDATE session SET state = 2 WHERE state = 0 AND id IN
  (SELECT session_id FROM recording JOIN correction ON recording_id = recording.id);

-- A number, or the place of a grade; see chest/bedside.h.
CREATE TABLE bedside_sign (
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  sign TEXT NOT NULL,
  value REAL NOT NULL,
  PRIMARY KEY (session_id, sign)
) STRICT;

-- A repeat after treatment names the examination before it.
ALTER TABLE session ADD COLUMN baseline_id INTEGER REFERENCES session ON DELETE SET NULL;
ALTER TABLE session ADD COLUMN treatment TEXT;
ALTER TABLE session ADD COLUMN treated TEXT;
CREATE INDEX session_by_baseline ON session (baseline_id) WHERE baseline_id IS NOT NULL;

-- An amendment first copies the signed session with its takes, which share the originals' sound.
-- No list shows a copy.
ALTER TABLE session ADD COLUMN copy_of INTEGER REFERENCES session ON DELETE CASCADE;
ALTER TABLE recording ADD COLUMN copy_of INTEGER REFERENCES recording ON DELETE CASCADE;
CREATE INDEX session_by_original ON session (copy_of) WHERE copy_of IS NOT NULL;
CREATE INDEX recording_by_original ON recording (copy_of) WHERE copy_of IS NOT NULL;

-- A session is signed while one of its signatures has not been amended.
CREATE TABLE signature (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  clinician TEXT NOT NULL,
  time TEXT NOT NULL,
  amended TEXT,
  amended_by TEXT,
  reason TEXT,
  copy_id INTEGER
) STRICT;
CREATE INDEX signature_by_session ON signature (session_id);
CREATE UNIQUE INDEX one_signature_in_force ON signature (session_id) WHERE amended IS NULL;

-- The patient as the signer saw them. It goes with the patient, also after the session has moved.
CREATE TABLE signed_patient (
  signature_id INTEGER PRIMARY KEY REFERENCES signature ON DELETE CASCADE,
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  name TEXT NOT NULL,
  mrn TEXT,
  born TEXT,
  sex TEXT,
  notes TEXT
) STRICT;
CREATE INDEX signed_patient_by_patient ON signed_patient (patient_id);

-- Names the examination to other systems, in whichever library and under whichever patient it is.
ALTER TABLE session ADD COLUMN uid TEXT;
UPDATE session SET uid = hex (randomblob (16));
