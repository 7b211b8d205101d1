# Straighten the angle to 180 and
# see two levels merge into a π
# pair.
title: Bending water
molecule:
  zmatrix: |
    O
    H 1 r
    H 1 r 2 a

    r = 0.96
    a = 104.5
basis: cc-pVDZ
method: HF
