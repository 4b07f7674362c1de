# Terms and formulas: https://oeis.org/A005418, CC BY-SA 4.0.
version: 1
sequence: A005418
title: Reversible strings of n - 1 black and white beads
bfile: ../data/b005418.txt
offset: 1
terms: [1, 2, 3, 6, 10, 20, 36, 72, 136, 272, 528, 1056, 2080, 4160]
given:
  - count: "Number of (n-1)-bead black-white reversible strings"
    source: The definition
  - statement: "a(n) = 2^(n-2) + 2^(floor(n/2) - 1)"
  - statement: "G.f.: x*(1-3*x^2)/((1-2*x)*(1-2*x^2))"
    source: Simon Plouffe, 1992
conjectures:
  - statement: "a(n) = 2*a(n-1) + 2*a(n-2) - 4*a(n-3)"
    by: Jaume Oliver Lafont
    date: 2008-12-05
    expect: proved
