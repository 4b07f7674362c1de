# Terms and formulas: https://oeis.org/A214615, CC BY-SA 4.0.
version: 1
sequence: A214615
title: Sums of the coefficients of the Meixner polynomials
offset: 0
terms: [1, 1, 0, -4, -4, 60, 160, -2000, -9840, 118160, 915200, -10900800, -121640000]
given:
  - statement: "E.g.f.: exp(arctan(x))/sqrt(1+x^2)"
    source: The polynomials' e.g.f. in A060338, taken at 1
conjectures:
  - statement: "a(n) - a(n-1) + (n-1)^2*a(n-2) = 0"
    by: R. J. Mathar
    date: 2013-03-06
    expect: proved
