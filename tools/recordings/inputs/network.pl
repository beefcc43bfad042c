# A minimum-cost flow problem in DIMACS form: a ring that keeps it feasible, and random short cuts.
use strict;
srand 1;
my ($nodes, $arcs, $depots) = (500, 160_000, 50);
print "p min $nodes $arcs\n";
printf "n %d 50\nn %d -50\n", $_, $nodes + 1 - $_ for 1 .. $depots;
printf "a %d %d 0 100000 1000\n", $_, $_ % $nodes + 1 for 1 .. $nodes;
for ($nodes + 1 .. $arcs) {
    my $from = int rand $nodes;
    my $to   = ($from + 1 + int rand($nodes - 1)) % $nodes;
    printf "a %d %d 0 %d %d\n", $from + 1, $to + 1, 10 + rand 90, 1 + rand 100;
}
