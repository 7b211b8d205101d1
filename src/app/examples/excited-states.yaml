# The lowest band lifts an electron from
# a lone pair into π*. Symmetry forbids
# it, so it has no height.
title: Excited states of formaldehyde
molecule: formaldehyde
basis: 6-31G
method: EOM-CCSD
run:
  - excitations: { states: 4 }
