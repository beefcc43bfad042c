-- Reads a database through a mapping of its file: 49 look-ups in 50 are of the newest third of its rows.
PRAGMA mmap_size = 268435456;
WITH RECURSIVE draws(i, x) AS (SELECT 1, 1 UNION ALL SELECT i + 1, x * 48271 % 2147483647 FROM draws WHERE i < 1000000)
SELECT count(*), sum(grams), sum(length(route)) FROM draws CROSS JOIN parcels
ON id = CASE WHEN i % 50 THEN 500000 - x % 160000 ELSE 1 + x % 500000 END;
