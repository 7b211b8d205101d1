# A proton is drawn to the red
# oxygen, and pushed away by the
# blue N–H hydrogens.
title: Where a proton goes
molecule:
  smiles: CC(=O)N
basis: 6-31G*
method: HF
