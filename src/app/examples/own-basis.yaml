# Tune the two exponents. The exact
# energy is −0.5 hartree, and you
# cannot go below.
title: A basis of your own
molecule:
  xyz: |
    H  0  0  0
basis: |
  H 0
  S 1 1.0
    1.0   1.0
  S 1 1.0
    0.1   1.0
  ****
method: HF
