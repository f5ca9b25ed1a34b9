-- Sites and protocols are stored by their ids.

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

-- A score now needs both lungs. Those that may lack one are worked out again.
UPDATE session SET state = 2 WHERE state = 0 AND asthma IS NOT NULL AND 2 >
  (SELECT count (DISTINCT site LIKE 'left-%') FROM recording WHERE session_id = session.id AND in_use
    AND NOT EXISTS (SELECT 1 FROM analysis WHERE recording_id = recording.id AND problems != 0)
    AND NOT EXISTS (SELECT 1 FROM correction WHERE recording_id = recording.id));
