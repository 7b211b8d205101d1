# Four equal bonds, but two valence
# levels, as the photoelectron
# spectrum shows.
title: Methane
molecule: methane
basis: cc-pVDZ
method: HF
