#!/bin/sh
# A Redis server holds 80 MB of zeros, has them overwritten with text that does not compress, and
# reads each value back. Prints how many were right, and fails unless all were.
set -eu
socket=$(mktemp -u)
redis-server --port 0 --unixsocket "$socket" --save '' > /dev/null &
until redis-cli -s "$socket" ping > /dev/null 2>&1; do sleep 0.1; done
trap 'redis-cli -s "$socket" shutdown' EXIT

pass() {
  redis-cli -s "$socket" eval "
    local parts = {}
    for at = 1, 500 do parts[at] = redis.sha1hex(at) end
    local text, right = table.concat(parts), 0
    for key = 1, 20000 do
      local from = key * 7919 % 16000 + 1
      local value = text:sub(from, from + 3999)
      $1
    end
    return right" 0
}
pass "redis.call('setrange', key, 3999, '.')" > /dev/null
pass "redis.call('setrange', key, 0, value)" > /dev/null
right=$(pass "if redis.call('get', key) == value then right = right + 1 end")
echo "$right of 20000 values are right"
[ "$right" = 20000 ]
