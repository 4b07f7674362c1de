# Terms and formulas: https://oeis.org/A001711, CC BY-SA 4.0.
version: 1
sequence: A001711
title: Generalized Stirling numbers
bfile: ../data/b001711.txt
offset: 0
terms: [1, 7, 47, 342, 2754, 24552, 241128, 2592720, 30334320, 383970240, 5231113920, 76349105280, 1188825724800]
given:
  - statement: "a(n) = (n+3)!*(2*H(n+3) - 3)/4"
    source: Gary Detlefs, 2010
  - statement: "E.g.f.: (1 - 3*log(1-x))/(1-x)^4"
conjectures:
  - statement: "a(n) + (-2*n-5)*a(n-1) + (n+2)^2*a(n-2) = 0"
    by: R. J. Mathar
    date: 2020-02-16
    expect: proved
