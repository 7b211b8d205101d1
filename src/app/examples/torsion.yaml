# Turn the O–O bond while the rest
# relaxes. The cis barrier is far
# higher than the trans one.
title: Twisting hydrogen peroxide
molecule: hydrogen peroxide
basis: 6-31G*
method: HF
run:
  - scan:
      torsion: [3, 1, 2, 4]
      from: 0
      to: 180
      points: 10
      relaxed: true
