# Far apart, each atom keeps one
# electron. Delete the last line:
# the energy rises.
title: Breaking H₂
molecule:
  xyz: |
    H  0  0  0
    H  0  0  2.5
basis: cc-pVDZ
method: HF
reference: unrestricted
stability: follow
