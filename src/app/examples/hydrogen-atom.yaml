# With one electron, only the basis
# errs. Its empty levels show s, p
# and d shapes.
title: The hydrogen atom
molecule:
  xyz: |
    H  0  0  0
basis: aug-cc-pVTZ
method: HF
reference: restricted
