-- weir notebook 1
-- title: Nothing comes out: an idle partition
-- summary: One silent partition holds back the watermark of all the others.
-- tags: time, troubleshooting, idle, partitions
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- Each partition of a source has a watermark of its own, and the job goes by the least of them. Here one of three
-- partitions falls silent after eight seconds.

-- %% sql picks
CREATE TABLE picks (
  picked TIMESTAMP(3),
  WATERMARK FOR picked AS picked - INTERVAL '0.5' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '6',
  'weir.partitions' = '3', 'weir.pause.partition' = '2', 'weir.pause.after' = '8 s'
);

-- %% markdown watch
-- **Watch** the first window fire. Then one dashed staircase goes flat, and the watermark with it. Rows still pour
-- in, but no window closes, and the open ones pile up in state without end.

-- %% sql stuck {"view":"timeline"}
SET 'table.exec.source.idle-timeout' = '0 s'; -- the default: wait for ever

SELECT window_end, COUNT(*) AS picks
FROM TUMBLE(TABLE picks, DESCRIPTOR(picked), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% markdown cure
-- With an idle timeout, the job stops waiting for a partition that has been silent for that long.

-- %% sql flowing {"view":"timeline"}
SET 'table.exec.source.idle-timeout' = '3 s';

SELECT window_end, COUNT(*) AS picks
FROM TUMBLE(TABLE picks, DESCRIPTOR(picked), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** adding `'weir.pause.for' = '20 s'` to the table, and **Restart**. The partition comes back with its old
-- rows. The job that waited counts them all, and the one that went ahead drops most as late.
