#!/bin/sh
# SQLite holds 80 MB of zeros in memory, has them overwritten with random bytes, and reads each row
# back. Prints how many were right, and fails unless all were.
set -eu
right=$(sqlite3 :memory: << 'SQL'
pragma journal_mode = off;
create table noise as select randomblob(20000) as bytes;
create table rows (id integer primary key, value blob);
insert into rows select value, zeroblob(4000) from generate_series(1, 20000);
update rows set value = (select substr(bytes, id * 7919 % 16000 + 1, 4000) from noise);
select count(*) from rows, noise where value = substr(bytes, id * 7919 % 16000 + 1, 4000);
SQL
)
right=${right##*[!0-9]}
echo "$right of 20000 rows are right"
[ "$right" = 20000 ]
