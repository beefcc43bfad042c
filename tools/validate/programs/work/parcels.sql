-- Makes the file that tracking.sql reads.
CREATE TABLE parcels (id INTEGER PRIMARY KEY, grams INTEGER, route TEXT);
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 500000)
INSERT INTO parcels
SELECT i, i * 7919 % 30000,
  printf('parcel %d left depot %d for depot %d, and waits there for the van that serves district %d on weekdays', i, i % 37, i % 41, i % 997)
FROM n;
