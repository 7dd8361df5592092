-- weir notebook 1
-- title: Write to two tables in one job
-- summary: A statement set reads its input once, and feeds several sinks.
-- tags: basics, STATEMENT SET, INSERT INTO
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Two `INSERT` statements are two jobs, and each reads the source for itself. In a statement set they are one job,
-- which shares what they have in common.

-- %% sql tables
CREATE TABLE freezers (freezer INT, celsius INT) WITH (
  'connector' = 'datagen', 'rows-per-second' = '5',
  'fields.freezer.min' = '1', 'fields.freezer.max' = '4',
  'fields.celsius.min' = '-24', 'fields.celsius.max' = '-10'
);

CREATE TABLE alarms (freezer INT, celsius INT) WITH ('connector' = 'blackhole');
CREATE TABLE warmest (freezer INT, celsius INT) WITH ('connector' = 'blackhole');

-- %% markdown watch
-- **Watch** the plan fork after its one source. A `blackhole` throws its rows away, but the **Table** tab shows
-- what each was sent.

-- %% sql both {"view":"plan"}
EXECUTE STATEMENT SET
BEGIN
  INSERT INTO alarms SELECT freezer, celsius FROM freezers WHERE celsius > -15;
  INSERT INTO warmest SELECT freezer, MAX(celsius) FROM freezers GROUP BY freezer;
END;

-- %% markdown try
-- **Try** the SQL client's spelling, which means the same: `BEGIN STATEMENT SET;`, the two inserts, and `END;`.
