# Watch it relax, then click a peak.
# The O–H stretch is on the far left;
# a scale factor of 0.9 brings it
# close to experiment.
title: Infrared spectrum of methanol
molecule: methanol
basis: 6-31G*
method: HF
run: [optimize, frequencies]
