# Sorts made-up log lines in memory, by a field.
mawk 'BEGIN { srand(1); for (n = 0; n < 400000; n++) printf "%09d GET /catalogue/items/%d/reviews?page=%d from the usual browser, answered with status 200 in good time\n", rand() * 1e9, n % 5000, n % 7 }' |
  sort --parallel=1 -S 200M
