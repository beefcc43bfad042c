# Formats Perl's own library as manual pages, and indexes pairs of nearby words in them.
use strict;
use Config;
use File::Find;
use Pod::Man;
my (@files, %pages, %index);
find(sub { push @files, $File::Find::name if /\.(pm|pod)$/ }, "$Config{privlib}/");
for my $file (sort @files) {
    my $parser = Pod::Man->new(errors => 'none');
    $parser->output_string(\$pages{$file});
    $parser->parse_file($file);
    my @words = lc($pages{$file} // '') =~ /\w+/g;
    push @{ $index{"$words[$_ - 1] $words[$_]"} }, $_ for 1 .. $#words;
    push @{ $index{"$words[$_ - 2] * $words[$_]"} }, $_ for 2 .. $#words;
}
print scalar(@{ $index{$_} }), " $_\n" for sort keys %index;
