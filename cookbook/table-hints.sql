-- weir notebook 1
-- title: Override a table's options for one query
-- summary: Get past a bad line with a hint, and leave the table's definition alone.
-- tags: files, OPTIONS, hints, csv.ignore-parse-errors
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A hint after a table's name changes its options for that query only. This file of trees has a height that is no
-- number, and a strict reader fails on it.

-- %% file trees-csv {"name":"trees.csv"}
-- oak,21
-- lime,17
-- yew,tall
-- birch,12

-- %% sql trees
CREATE TABLE trees (tree STRING, metres INT)
WITH ('connector' = 'filesystem', 'path' = 'trees.csv', 'format' = 'csv');

-- %% markdown watch
-- **Watch** the yew. `csv.ignore-parse-errors` hides the damage and does not mend it, so Weir says under the result
-- what was let through.

-- %% sql lenient {"view":"table"}
SELECT tree, metres FROM trees /*+ OPTIONS('csv.ignore-parse-errors' = 'true') */;

-- %% markdown try
-- **Try** running this cell, which has no hint. The error names the line and the field.

-- %% sql strict {"manual":true}
SELECT tree, metres FROM trees;
