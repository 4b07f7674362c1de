# Terms and formulas: https://oeis.org/A025166, CC BY-SA 4.0.
version: 1
sequence: A025166
title: Values of the Laguerre polynomials, scaled to integers
bfile: ../data/b025166.txt
offset: 0
terms: [-1, -1, -1, 7, 127, 1711, 23231, 334391, 5144063, 84149983, 1446872959, 25661798119, 454494403199]
given:
  - statement: "E.g.f.: -exp(-x/(1-2*x))/(1-2*x)"
    source: The definition
conjectures:
  - statement: "a(n) + (-4*n+3)*a(n-1) + 4*(n-1)^2*a(n-2) = 0"
    by: R. J. Mathar
    date: 2013-02-05
    expect: proved
