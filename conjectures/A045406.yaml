# Terms and formulas: https://oeis.org/A045406, CC BY-SA 4.0.
version: 1
sequence: A045406
title: A diagonal of A008296
offset: 2
terms: [1, 3, -1, 0, 4, -28, 188, -1368, 11016, -98208, 964512, -10370880, 121337280]
given:
  - statement: "E.g.f.: ((1+x)*log(1+x))^2/2"
    source: Vladeta Jovovic, 2003
  - statement: "a(n) = (-1)^n*(2*H(n-3) - 3)*(n-3)! for n >= 3"
    source: Gary Detlefs, 2010
conjectures:
  - statement: "a(n) + (2*n-7)*a(n-1) + (n-4)^2*a(n-2) = 0"
    by: R. J. Mathar
    date: 2021-09-15
    expect: proved
