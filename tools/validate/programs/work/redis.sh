# One program is both the server and its checker, and Debian's tools package has it by the latter name.
set -e
folder=$(mktemp -d)
ln -s /usr/bin/redis-check-rdb "$folder/redis-server"
"$folder/redis-server" --port 0 --unixsocket "$folder/socket" --save '' --dir "$folder" > /dev/null &
./skewed-load "$folder/socket" || { kill $!; exit 1; }
wait
rm -r "$folder"
