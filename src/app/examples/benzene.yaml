# Six π electrons fill one level
# without a node across the ring,
# and a pair with one.
title: Benzene
molecule: benzene
basis: 6-31G*
method: HF
