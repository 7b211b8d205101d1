// Questions about a wavefunction, put to an idle engine.
import { useEffect, useEffectEvent, useState } from "react";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Questions } from "../../worker/inside/questions";
import { causeOf } from "../workers/connection";
import { askAbout } from "../workers/engines";

type Name = keyof Questions;
type Details<N extends Name> =
  Parameters<Questions[N]> extends [unknown, ...infer Rest] ? Rest : never;
export type Answer<N extends Name> = Awaited<ReturnType<Questions[N]>>;

interface Asked {
  readonly wavefunction: Wavefunction;
  readonly key: string;
}

/** The last of each question, so that a view comes back at once. */
const latest = new Map<Name, Asked & { readonly answer: Promise<unknown> }>();

const same = (a: Asked | undefined, b: Asked) =>
  a?.wavefunction === b.wavefunction && a.key === b.key;

function ask(name: Name, asked: Asked, details: unknown[]): Promise<unknown> {
  const known = latest.get(name);
  if (known && same(known, asked)) return known.answer;
  // A question that another has overtaken while it waited is not put.
  const answer: Promise<unknown> = askAbout(asked.wavefunction, async (engine) =>
    latest.get(name)?.answer === answer ? engine.answer(name, details) : undefined,
  );
  latest.set(name, { ...asked, answer });
  answer.catch(() => latest.get(name)?.answer === answer && latest.delete(name));
  return answer;
}

export interface Reply<T> {
  readonly answer?: T;
  /** The answer to an earlier question, until this one's comes. */
  readonly earlier?: T;
  readonly failure?: string;
  readonly retry: () => void;
}

/** Without `details` nothing is asked. `key` tells details apart that are too large to compare. */
export function useAnswer<N extends Name>(
  name: N,
  wavefunction: Wavefunction,
  details: Details<N> | undefined,
  key = JSON.stringify(details),
): Reply<Answer<N>> {
  const [got, setGot] = useState<Asked & { answer?: Answer<N>; failure?: string }>();
  const [attempt, setAttempt] = useState(0);
  const put = useEffectEvent((asked: Asked) => details && ask(name, asked, details));
  const wanted = details !== undefined;

  useEffect(() => {
    let current = true;
    const asked = { wavefunction, key };
    put(asked)?.then(
      (answer) => current && setGot({ ...asked, answer: answer as Answer<N> }),
      (error) => current && setGot({ ...asked, failure: causeOf(error) }),
    );
    return () => void (current = false);
  }, [wavefunction, key, wanted, attempt]);

  function retry() {
    setGot(undefined);
    setAttempt(attempt + 1);
  }
  if (!wanted) return { retry };
  return same(got, { wavefunction, key }) ? { ...got, retry } : { earlier: got?.answer, retry };
}
