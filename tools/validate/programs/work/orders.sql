-- An order book in memory: nine look-ups in ten are of the newest fifth of its rows.
CREATE TABLE orders (id INTEGER PRIMARY KEY, customer INTEGER, cents INTEGER, note TEXT);
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 400000)
INSERT INTO orders
SELECT i, i * 7919 % 50000, i * 104729 % 99991,
  printf('order %d of customer %d, to be sent from depot %d by the usual carrier, with invoice %x and no further instructions', i, i * 7919 % 50000, i % 37, i * 2654435761 % 4294967296)
FROM n;
CREATE INDEX by_customer ON orders (customer);
WITH RECURSIVE draws(i, x) AS (SELECT 1, 1 UNION ALL SELECT i + 1, x * 48271 % 2147483647 FROM draws WHERE i < 1000000)
SELECT count(*), sum(cents), sum(length(note)) FROM draws CROSS JOIN orders
ON id = CASE WHEN i % 10 THEN 400000 - x % 80000 ELSE 1 + x % 400000 END;
SELECT count(*) FROM (SELECT customer FROM orders NOT INDEXED WHERE note LIKE '%depot 7 %');
