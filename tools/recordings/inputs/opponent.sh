#!/usr/bin/env bash
# Asks gnuchess for one move, through the pipes `moves` and `replies`. The search ends at a depth,
# not a time, so the work is the same under valgrind.
exec >moves <replies
await() { while read -r -d : text && [[ $text != *$1* ]]; do :; done; }
# gnuchess loses a command that comes before its prompt.
for command in 'st 100000' 'depth 14' go; do
  await 'White (1)'
  sleep 0.2
  echo "$command"
done
await 'My move is'
echo quit
cat >/dev/null
