# Octahedral symmetry gives levels in twos
# and threes, and no dipole or quadrupole.
title: Sulfur hexafluoride
molecule: sulfur hexafluoride
basis: 3-21G
method: HF
