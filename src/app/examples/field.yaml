# A field gives nitrogen a dipole.
# Divide the two, in a.u., for the
# polarisability.
title: Nitrogen in a field
molecule:
  xyz: |
    N  0  0  0
    N  0  0  1.10
basis: aug-cc-pVDZ
method: HF
field: [0, 0, 0.01]
