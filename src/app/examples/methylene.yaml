# Paired electrons share their
# orbitals, so ⟨S²⟩ is exactly 2.
# Try "unrestricted".
title: Triplet methylene
molecule:
  zmatrix: |
    C
    H 1 1.08
    H 1 1.08 2 134
  multiplicity: 3
basis: cc-pVDZ
method: HF
reference: restricted
