import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 100;

/** The candidate that `word` most likely misspells, in any letter case; the first of equals. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length === 0 || word.length > LONGEST_WORD) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = editCount(typed, candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Two swapped neighbours count as one slip. */
function editCount(typed: string, known: string): number {
  const edits = distance(typed, known);
  if (edits !== 2 || typed.length !== known.length) return edits;
  const at = [...typed].findIndex((letter, i) => letter !== known[i]);
  return typed[at] === known[at + 1] && typed[at + 1] === known[at] ? 1 : edits;
}

/** ` Did you mean cc-pVDZ?`, or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const closest = suggest(word, candidates);
  return closest === undefined ? "" : ` Did you mean ${closest}?`;
}
