-- A database held in memory: load, index, join and update two million words.
CREATE TABLE words (word TEXT);
.import words.txt words
CREATE INDEX by_word ON words (word);
CREATE TABLE pairs AS
  SELECT a.word AS first, b.word AS second, count(*) AS uses
  FROM words a JOIN words b ON b.rowid = a.rowid + 1 GROUP BY 1, 2;
CREATE INDEX by_second ON pairs (second, uses);
UPDATE words SET word = lower(word);
DELETE FROM words WHERE length(word) < 3;
SELECT count(*), sum(uses) FROM pairs WHERE second IN (SELECT word FROM words);
