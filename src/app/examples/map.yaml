# The valley is narrow across the
# bond length and long in the angle:
# bending is cheaper than stretching.
title: Energy map of water
molecule:
  zmatrix: |
    O
    H 1 r
    H 1 r 2 a

    r = 0.95
    a = 110
basis: 6-31G
method: HF
run:
  - scan:
      variable: a
      from: 70
      to: 170
      second:
        variable: r
        from: 0.8
        to: 1.2
