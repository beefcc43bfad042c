# A netlist of standard cells for TimberWolf. Each gate is fed by gates made shortly before it.
use strict;
srand 1;
my $cells = 50_000;
for my $cell (1 .. $cells) {
    my $inputs = 1 + int rand 4;
    my $half   = 2 * ($inputs + 1);
    print "cell $cell gate_$cell\nleft -$half right $half bottom -20 top 20\n";
    for my $track (0 .. $inputs) {
        my $x = 4 * $track + 2 - $half;
        print "pin name through$track signal TW_PASS_THRU layer 1 $x -20\n";
        print "equiv name through$track layer 1 $x 20\n";
    }
    my $source = $cell;
    for my $track (0 .. $inputs) {
        printf "pin name p$track signal net_%d layer 1 %d 0\n", $source % $cells, 4 * $track + 2 - $half;
        $source -= int 300**rand;
    }
}
