// Node's versions, Bun and Deno differ in what they can do, and their lists of names are no guide, so it is tried.

/** The result of `work`, or undefined if the running Node cannot do it. */
export function ifSupported<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const verdicts = new Map<unknown, Map<unknown, boolean>>();

/** True if `attempt` gave a truthy value when it was first tried for this subject and use. */
export function probe(subject: unknown, use: unknown, attempt: () => unknown): boolean {
  const known = verdicts.get(subject)?.get(use);
  if (known !== undefined) return known;
  const verdict = !!ifSupported(attempt);
  verdicts.set(subject, (verdicts.get(subject) ?? new Map()).set(use, verdict));
  return verdict;
}
