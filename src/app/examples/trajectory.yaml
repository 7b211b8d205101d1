# Let go of nearly flat ammonia. It
# folds and unfolds, while the total
# energy stays level.
title: Ammonia in motion
molecule:
  xyz: |
    N  0      0      0.05
    H  1.01   0      0
    H -0.505  0.8747 0
    H -0.505 -0.8747 0
basis: STO-3G
method: HF
run:
  - dynamics:
      steps: 100
      timeStep: 0.4
