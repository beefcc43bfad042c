#!/usr/bin/env bash
# Asks gnuchess for one move, through the pipes `moves` and `replies`. The search ends at a depth,
# not a time, so the work is the same under valgrind.
exec >moves <replies
await() { while read -r line && [[ $line != $1 ]]; do :; done; }
echo xboard
sleep 2
echo 'protover 2'
await '*done=1*'
# gnuchess loses commands that arrive together.
for command in new easy 'st 100000' 'depth 13' go; do
  sleep 0.2
  echo "$command"
done
await 'My move is*'
echo quit
cat >/dev/null
