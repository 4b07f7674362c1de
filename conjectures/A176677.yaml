# Terms and formulas: https://oeis.org/A176677, CC BY-SA 4.0.
version: 1
sequence: A176677
title: Motzkin paths whose level steps at odd heights have two colours
offset: 0
terms: [1, 1, 1, 2, 5, 14, 41, 123, 375, 1158, 3615, 11393, 36209]
given:
  - statement: "G.f.: (1 - sqrt(1 - 4*x*(1 - x^2/(1-x))))/(2*x)"
  - statement: "a(n+1) = Sum_{p=0..n} a(p)*a(n-p) - 1 for n >= 1"
    source: The definition
conjectures:
  - statement: "(n+1)*a(n) + 2*(-3*n+1)*a(n-1) + (9*n-13)*a(n-2) - 4*a(n-3) + 4*(-n+4)*a(n-4) = 0"
    by: R. J. Mathar
    date: 2016-03-01
    expect: proved
