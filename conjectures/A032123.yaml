# Terms and formulas: https://oeis.org/A032123, CC BY-SA 4.0.
version: 1
sequence: A032123
title: Reversible strings with n black and n white beads
bfile: ../data/b032123.txt
offset: 0
terms: [1, 1, 4, 10, 38, 126, 472, 1716, 6470, 24310, 92504, 352716, 1352540]
check_to: 5000
given:
  - count: "Number of 2n-bead black-white reversible strings with n black beads"
    source: The definition
  - statement: "a(n) = (binomial(2*n,n) + [n even]*binomial(n,n/2))/2"
    source: Tong Niu, arXiv:2605.14213
  - statement: "G.f.: (1/sqrt(1-4*x) + 1/sqrt(1-4*x^2))/2"
    source: Mark van Hoeij, 2011
conjectures:
  - statement: >-
      n*(n-1)*a(n) - 2*(n-1)*(3*n-4)*a(n-1) + 4*(2*n^2-14*n+19)*a(n-2) + 8*(n^2+5*n-19)*a(n-3)
      - 16*(n-3)*(3*n-10)*a(n-4) + 32*(n-4)*(2*n-9)*a(n-5) = 0, n > 5
    by: R. J. Mathar
    date: 2013-11-09
    expect: proved
