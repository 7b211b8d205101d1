# Deuterium lowers a stretch by
# nearly √2. In HDO each bond
# vibrates on its own.
title: Heavy water
molecule: water
basis: 6-31G*
method: B3LYP
run:
  - optimize
  - frequencies:
      isotopologues: [D, 2=D]
