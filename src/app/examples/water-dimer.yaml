# A hydrogen bond, taken apart: mostly
# electrostatics, against the repulsion
# of overlapping shells.
title: What holds two waters together
molecule: water dimer
basis: 6-31+G*
method: SAPT0
run: [interaction]
