import { angularFunctions } from "../chem/basis/angular";
import type { Shell } from "../chem/basis/basis";
import type { ShellKind } from "../compute/shell-groups";

const LETTERS = "spdfghi";

function kindName({ l, cartesian }: Pick<Shell, "l" | "cartesian">): string {
  return cartesian && l > 1 ? `${LETTERS[l]}${((l + 1) * (l + 2)) / 2}` : LETTERS[l];
}

const components = (l: number, cartesian: boolean, radial = 0): ShellKind["components"] =>
  angularFunctions(l, cartesian).map((terms) => ({ terms, radial }));

const PLAIN_KINDS = [...LETTERS].flatMap((_, l) =>
  [false, true].map((cartesian) => ({
    name: kindName({ l, cartesian }),
    l,
    components: components(l, cartesian),
  })),
);

export const SHELL_KINDS: Readonly<Record<string, ShellKind>> = {
  ...Object.fromEntries(PLAIN_KINDS.map((kind) => [kind.name, kind])),
  sp: { name: "sp", l: 1, components: [...components(0, true), ...components(1, true, 1)] },
};

export const kindOf = (shell: Shell): ShellKind => SHELL_KINDS[kindName(shell)];
