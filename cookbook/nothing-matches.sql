-- weir notebook 1
-- title: Nothing comes out: a filter that matches nothing
-- summary: Find the step at which the rows run out.
-- tags: basics, troubleshooting, plan
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- The source is busy, the job is running, and the result is empty. Often a condition or a join key is just never
-- true.

-- %% sql trams
CREATE TABLE trams (line INT, status STRING) WITH (
  'connector' = 'faker', 'rows-per-second' = '4',
  'fields.line.expression' = '#{number.numberBetween ''1'',''10''}',
  'fields.status.expression' = '#{Options.option ''ON_TIME'',''DELAYED''}'
);

-- %% markdown watch
-- **Watch** the counts in the plan: rows go into the filter, and none come out. The note under the result shows a
-- recent row to compare with the condition.

-- %% sql delayed {"view":"plan"}
SELECT line, status FROM trams WHERE status = 'delayed';

-- %% markdown look
-- When in doubt, ask which values there really are.

-- %% sql statuses {"view":"table"}
SELECT status, COUNT(*) AS trams FROM trams GROUP BY status;

-- %% markdown try
-- **Try** `LOWER(status) = 'delayed'`. Strings are compared exactly, letter case and spaces included.
