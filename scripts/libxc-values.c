/*
 * Prints libxc's energy per volume and its derivatives, in the row order of compileFunctional.
 * Each input line is: name, number of spins, then ρ, σ and τ (3 numbers, or 7 for two spins).
 */
#include <stdio.h>
#include <xc.h>

int main(void) {
  char name[64];
  int spins;
  while (scanf("%63s %d", name, &spins) == 2) {
    double in[7], unused[2] = {0}, e = 0;
    int sigmas = 2 * spins - 1;
    for (int i = 0; i < 2 * spins + sigmas; i++) scanf("%lf", in + i);
    double *rho = in, *sigma = in + spins, *tau = sigma + sigmas;

    xc_func_type f;
    if (xc_func_init(&f, xc_functional_get_number(name), spins)) return 1;
    /* Blocks by kind of variable: 0 for ρ, 1 for σ, 2 for τ. Those of the Laplacian are dropped. */
    double first[3][3] = {{0}}, second[3][3][6] = {{{0}}}, dropped[6];
    int family = f.info->family, kinds;
    if (family == XC_FAMILY_LDA) {
      kinds = 1;
      xc_lda_exc_vxc(&f, 1, rho, &e, first[0]);
      xc_lda_fxc(&f, 1, rho, second[0][0]);
    } else if (family == XC_FAMILY_GGA || family == XC_FAMILY_HYB_GGA) {
      kinds = 2;
      xc_gga_exc_vxc(&f, 1, rho, sigma, &e, first[0], first[1]);
      xc_gga_fxc(&f, 1, rho, sigma, second[0][0], second[0][1], second[1][1]);
    } else {
      kinds = 3;
      xc_mgga_exc_vxc(&f, 1, rho, sigma, unused, tau, &e, first[0], first[1], dropped, first[2]);
      xc_mgga_fxc(&f, 1, rho, sigma, unused, tau, second[0][0], second[0][1], dropped,
                  second[0][2], second[1][1], dropped, second[1][2], dropped, dropped,
                  second[2][2]);
    }
    xc_func_end(&f);

    int size[3] = {spins, sigmas, spins};
    printf("%.17g", e * (spins == 2 ? rho[0] + rho[1] : rho[0]));
    for (int a = 0; a < kinds; a++)
      for (int i = 0; i < size[a]; i++) printf(" %.17g", first[a][i]);
    for (int a = 0; a < kinds; a++)
      for (int i = 0, triangle = 0; i < size[a]; i++) {
        for (int j = i; j < size[a]; j++) printf(" %.17g", second[a][a][triangle++]);
        for (int b = a + 1; b < kinds; b++)
          for (int j = 0; j < size[b]; j++) printf(" %.17g", second[a][b][i * size[b] + j]);
      }
    printf("\n");
  }
  return 0;
}
