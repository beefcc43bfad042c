# Keeps stock in a hash of arrays, sells from it with a skew, and then adds it up.
use strict;
srand 1;
my %stock;
$stock{"part $_"} = [ $_ % 50, "shelf " . $_ % 977 ] for 1 .. 200_000;
$stock{ "part " . int(200_000**rand) }[0]-- for 1 .. 1_500_000;
my $total = 0;
while (my ($name, $part) = each %stock) { $total += $part->[0] }
exit !$total;
