# One configuration is not enough for
# ozone: part of the time, two π
# electrons are in the empty orbital.
title: Ozone, partly a diradical
molecule:
  xyz: |
    O  0   0      0
    O  0   1.089  0.667
    O  0  -1.089  0.667
basis: 6-31G*
method: CASSCF
activeSpace: { character: O 2px }
