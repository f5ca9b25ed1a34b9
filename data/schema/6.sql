-- Sites, protocols and kinds of finding are stored by their ids.

ALTER TABLE recording ADD COLUMN site TEXT NOT NULL DEFAULT '';
UPDATE recording SET site = CASE
  WHEN position = 1 THEN 'left-upper'
  WHEN position = 2 THEN 'right-upper'
  WHEN position = 5 THEN 'left-lower'
  WHEN position = 6 THEN 'right-lower'
  WHEN (SELECT protocol FROM session WHERE id = session_id) = 4
    THEN iif (position = 3, 'right-lower', 'left-lower')
  ELSE iif (position = 3, 'right-middle', 'left-middle')
END;
DROP INDEX one_take_in_use;
ALTER TABLE recording DROP COLUMN position;
CREATE UNIQUE INDEX one_take_in_use ON recording (session_id, site) WHERE in_use;

ALTER TABLE session RENAME COLUMN protocol TO n_positions;
ALTER TABLE session ADD COLUMN protocol TEXT NOT NULL DEFAULT 'back-6';
UPDATE session SET protocol = 'back-4' WHERE n_positions = 4;
ALTER TABLE session DROP COLUMN n_positions;

CREATE TEMP TABLE old_kind (number INTEGER PRIMARY KEY, id TEXT NOT NULL);
INSERT INTO old_kind VALUES (0, 'crackle'), (1, 'wheeze'), (2, 'breath'), (3, 'cough');

-- A number that names no kind stays as it is, for `check` to find.
ALTER TABLE finding RENAME TO old_finding;
CREATE TABLE finding (
  id INTEGER PRIMARY KEY,
  analysis_id INTEGER NOT NULL REFERENCES analysis ON DELETE CASCADE,
  kind TEXT NOT NULL,
  variety INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  pitch_hz REAL NOT NULL,
  confidence REAL NOT NULL,
  track BLOB,
  possible INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO finding
  SELECT old.id, analysis_id, coalesce (old_kind.id, kind), variety, start_seconds, end_seconds,
    pitch_hz, confidence, track, possible
  FROM old_finding old LEFT JOIN old_kind ON number = kind;
DROP TABLE old_finding;
CREATE INDEX finding_by_analysis ON finding (analysis_id);

ALTER TABLE correction RENAME TO old_correction;
CREATE TABLE correction (
  id INTEGER PRIMARY KEY,
  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,
  status INTEGER NOT NULL,
  kind TEXT NOT NULL,
  variety INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  pitch_hz REAL NOT NULL,
  confidence REAL NOT NULL,
  track BLOB,
  original_kind TEXT NOT NULL,
  original_start REAL,
  original_end REAL,
  phase TEXT CHECK (phase IN ('in', 'out', 'both'))
) STRICT;
INSERT INTO correction
  SELECT old.id, recording_id, status, coalesce (marked.id, kind), variety, start_seconds,
    end_seconds, pitch_hz, confidence, track, coalesce (original.id, original_kind),
    original_start, original_end, NULL
  FROM old_correction old
    LEFT JOIN old_kind marked ON marked.number = kind
    LEFT JOIN old_kind original ON original.number = original_kind;
DROP TABLE old_correction;
CREATE INDEX correction_by_recording ON correction (recording_id);

DROP TABLE old_kind;

-- What a method makes of each kind that is scored.
CREATE TABLE verdict (
  analysis_id INTEGER NOT NULL REFERENCES analysis ON DELETE CASCADE,
  kind TEXT NOT NULL,
  probability REAL,
  present INTEGER NOT NULL,
  PRIMARY KEY (analysis_id, kind)
) STRICT;
INSERT INTO verdict SELECT id, 'crackle', crackle_probability, crackle_present FROM analysis;
INSERT INTO verdict SELECT id, 'wheeze', wheeze_probability, wheeze_present FROM analysis;
ALTER TABLE analysis DROP COLUMN crackle_probability;
ALTER TABLE analysis DROP COLUMN crackle_present;
ALTER TABLE analysis DROP COLUMN wheeze_probability;
ALTER TABLE analysis DROP COLUMN wheeze_present;

-- As the clinician hears it. The site need not have a take.
CREATE TABLE air_entry (
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  site TEXT NOT NULL,
  grade TEXT NOT NULL CHECK (grade IN ('normal', 'reduced', 'absent')),
  PRIMARY KEY (session_id, site)
) STRICT;

-- A score now needs both lungs. Those that may lack one are worked out again.
UPDATE session SET state = 2 WHERE state = 0 AND asthma IS NOT NULL AND 2 >
  (SELECT count (DISTINCT site LIKE 'left-%') FROM recording WHERE session_id = session.id AND in_use
    AND NOT EXISTS (SELECT 1 FROM analysis WHERE recording_id = recording.id AND problems != 0)
    AND NOT EXISTS (SELECT 1 FROM correction WHERE recording_id = recording.id));
