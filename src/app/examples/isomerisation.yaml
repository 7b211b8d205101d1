# Find the saddle point, then slide
# down both sides: the hydrogen walks
# from carbon to nitrogen.
title: From HCN to HNC
molecule:
  xyz: |
    C  0    0  0
    N  1.18 0  0
    H  0.2  0  1.2
basis: 3-21G
method: HF
run:
  - transitionState
  - irc: { stepSize: 0.3 }
