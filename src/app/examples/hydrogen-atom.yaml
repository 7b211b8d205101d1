# With one electron, Hartree-Fock is exact.
# Climb the levels through s, p and d shapes.
title: The hydrogen atom
molecule:
  xyz: |
    H  0  0  0
basis: aug-cc-pVTZ
method: HF
reference: restricted
