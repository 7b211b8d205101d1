# The odd electron lives on the end
# carbons and leaves opposite spin
# on the middle one.
title: Allyl radical
molecule:
  smiles: "C=C[CH2]"
  multiplicity: 2
basis: 6-31G
method: HF
