# With a centre of symmetry, no mode
# shows in both the infrared and the
# Raman spectrum.
title: Raman spectrum of CO₂
molecule: carbon dioxide
basis: 6-31G
method: HF
run:
  - optimize
  - frequencies: { raman: true }
