# An anion holds its electrons
# loosely, so oxygen gets diffuse
# functions of its own.
title: Hydroxide
molecule:
  xyz: |
    O  0  0  0
    H  0  0  0.96
  charge: -1
basis:
  O: aug-cc-pVTZ
  H: cc-pVDZ
method: HF
