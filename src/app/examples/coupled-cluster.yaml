# Each rung lets the electrons dodge
# each other better. The last is the
# estimate for a complete basis set.
title: The ladder to the exact energy
molecule: water
basis: cc-pVTZ
method: CCSD(T)
run: [extrapolate]
