# Restricted methods overshoot the
# energy of two atoms. UHF lets the
# electrons part, and levels off.
title: Breaking H₂ three ways
molecule: hydrogen
basis: 6-31G
stability: follow
run:
  - scan:
      distance: [1, 2]
      from: 0.5
      to: 3.5
      points: 21
      methods: [UHF, RHF, RB3LYP]
