# The highest level is a lone pair
# on oxygen, with π below it and π*
# above.
title: Formaldehyde
molecule:
  xyz: |
    C  0   0.00   0.00
    O  0   0.00   1.20
    H  0   0.94  -0.58
    H  0  -0.94  -0.58
basis: 6-31G*
method: HF
