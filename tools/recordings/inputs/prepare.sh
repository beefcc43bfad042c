#!/usr/bin/env bash
# Fills the current folder with the programs' inputs, from Debian's own files or a fixed seed.
set -euo pipefail
inputs="$(dirname "$0")"
cp "$inputs"/* .

# Source code, documents and machine code, as in SPEC's input to its two compressors.
tar --create --file files.tar --sort=name --dereference --directory / \
  usr/share/perl usr/share/gap/lib usr/include/stb usr/share/doc/povray/examples \
  "$(gcc -print-prog-name=cc1 | cut -c2-)"

find /usr/share/perl/ /usr/share/gap/lib -type f \( -name '*.pm' -o -name '*.g[di]' \) -print0 |
  sort -z | xargs -0 cat | tr -cs 'A-Za-z' '\n' | awk 'NF && NR <= 2000000' >words.txt

cat /usr/share/common-licenses/{GPL-3,Apache-2.0,GFDL-1.3,MPL-2.0} | tr -s ' \n' ' ' |
  sed 's/\. /.\n/g' | awk 'NF >= 6 && NF <= 40 && /^[A-Z]/ && ++kept <= 70' >sentences.txt

perl network.pl >network.min
perl circuit.pl >circuit.cel
