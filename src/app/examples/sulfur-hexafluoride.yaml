# Octahedral symmetry gives levels
# in twos and threes, and no dipole
# or quadrupole.
title: Sulfur hexafluoride
molecule:
  xyz: |
    S   0      0      0
    F   1.56   0      0
    F  -1.56   0      0
    F   0      1.56   0
    F   0     -1.56   0
    F   0      0      1.56
    F   0      0     -1.56
basis: 3-21G
method: HF
