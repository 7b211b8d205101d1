# Two unpaired electrons in π* make
# oxygen magnetic. Each spin has its
# own levels.
title: Triplet oxygen
molecule:
  xyz: |
    O  0  0  0
    O  0  0  1.21
  multiplicity: 3
basis: cc-pVDZ
method: HF
