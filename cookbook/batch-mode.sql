-- weir notebook 1
-- title: The same query as a stream and as a batch
-- summary: On input that ends, both modes reach the same table by different roads.
-- tags: basics, batch, ORDER BY, SET
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A file has an end, so Flink can treat it either way. As a stream, each row updates the answer. As a batch, the
-- job reads everything and answers once.

-- %% file catches-csv {"name":"catches.csv"}
-- cod,12
-- hake,5
-- cod,9
-- ling,20
-- hake,4

-- %% sql catches
CREATE TABLE catches (fish STRING, kg INT)
WITH ('connector' = 'filesystem', 'path' = 'catches.csv', 'format' = 'csv');

-- %% markdown watch
-- **Watch** the stream take seven changes to get where the batch gets in three.

-- %% sql as-stream {"view":"changelog"}
SET 'execution.runtime-mode' = 'streaming';
SELECT fish, SUM(kg) AS kg FROM catches GROUP BY fish;

-- %% sql as-batch {"view":"changelog"}
SET 'execution.runtime-mode' = 'batch';
SELECT fish, SUM(kg) AS kg FROM catches GROUP BY fish ORDER BY kg DESC;

-- %% markdown try
-- **Try** adding the `ORDER BY` to the first query. A stream can be sorted only by time, or with a `LIMIT`, as in
-- [Top-N](#/cookbook/top-n).
