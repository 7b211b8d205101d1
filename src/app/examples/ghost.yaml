# Water borrows the functions of an
# absent partner. Delete the ghosts
# to see the gain.
title: Superposition error
molecule:
  xyz: |
    O    0.00   0.00   0.00
    H   -0.34   0.76  -0.47
    H   -0.34  -0.76  -0.47
    @O   2.95   0.00   0.00
    @H   1.99   0.00   0.00
    @H   3.19   0.00   0.93
basis: 6-31G
method: HF
