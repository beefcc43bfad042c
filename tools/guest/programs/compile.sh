#!/bin/sh
# Compiles a C++ program and runs it. It sums the squares from 1 to 1000, and fails unless that is
# n(n + 1)(2n + 1) / 6.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
g++ -O1 -x c++ -o "$folder/squares" - << 'CPP'
#include <algorithm>
#include <iostream>
#include <map>
#include <sstream>
#include <vector>
int main() {
  std::map<std::string, long> squares;
  for (long n = 1; n <= 1000; n++) squares[std::to_string(n)] = n * n;
  std::vector<long> sorted;
  for (auto &[name, square] : squares) sorted.push_back(square);
  std::sort(sorted.begin(), sorted.end());
  std::stringstream text;
  for (long square : sorted) text << square << ' ';
  long sum = 0;
  for (long square; text >> square;) sum += square;
  std::cout << "the sum is " << sum << '\n';
  return sum != 1000L * 1001 * 2001 / 6;
}
CPP
"$folder/squares"
