-- What lets several programs share the library.

-- 0 is ready. 1 holds the sound of a long import until all of it is there, and is never shown.
-- 2 has a copy of its scores that is out of date, as here: exclusions now cut a wheeze short.
ALTER TABLE session ADD COLUMN state INTEGER NOT NULL DEFAULT 0;
CREATE INDEX unready_session ON session (state) WHERE state > 0;
UPDATE session SET state = 2 WHERE id IN
  (SELECT session_id FROM recording JOIN correction ON recording_id = recording.id WHERE status = 5);

-- A restore starts a new generation, in which the old ids may mean something else. A library that
-- is upgraded keeps the empty one, which also stands for that of its earlier backups.
CREATE TABLE library (generation TEXT NOT NULL) STRICT;
INSERT INTO library SELECT iif (EXISTS (SELECT 1 FROM patient), '', hex (randomblob (16)));

-- Such as Europe/Madrid, so that clock times follow a change of the clocks.
ALTER TABLE night ADD COLUMN zone TEXT;
