import { type ExceptionClass, IllegalArgumentException } from './exceptions.js';

/** `default` allows weak algorithms, so that old data opens. `strict` refuses them. */
export type Policy = 'default' | 'strict';

/** One use of a weak algorithm, key or mode. It holds no secret. */
export interface WeakUse {
  /** The engine, such as `Cipher`. */
  readonly type: string;
  readonly algorithm: string;
  /** Why it is weak, as a clause. */
  readonly reason: string;
  /** True if the strict policy refused it. */
  readonly refused: boolean;
}

const listeners = new Set<(use: WeakUse) => void>();
let policy: Policy = 'default';

/** The policy in force. */
export function getPolicy(): Policy {
  return policy;
}

/** Sets the policy for all later `getInstance` and `init` calls. */
export function setPolicy(next: Policy): void {
  if (next !== 'default' && next !== 'strict')
    throw new IllegalArgumentException("The policy is 'default' or 'strict'.");
  policy = next;
}

/** Adds a listener, and returns the function that removes it. */
export function onWeakUse(listener: (use: WeakUse) => void): () => void {
  if (typeof listener !== 'function') throw new IllegalArgumentException('onWeakUse takes a function.');
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** False while nobody would notice a weak use, so that engines can skip looking for one. */
export function isWatching(): boolean {
  return policy === 'strict' || listeners.size > 0;
}

/** Tells the listeners of a weak use, and throws under the strict policy. Does nothing without a reason. */
export function reportWeak(
  type: string,
  algorithm: string,
  reason: string | undefined,
  Exception: ExceptionClass,
): void {
  if (!reason) return;
  const refused = policy === 'strict';
  for (const listener of [...listeners]) listener({ type, algorithm, reason, refused });
  if (refused) throw new Exception(`The strict policy refuses this use of ${algorithm}: ${reason}.`);
}

// Matched against standard names, so that the rules cover every provider. HMAC and MGF1 do not need SHA-1 to resist
// collisions, and SHA1PRNG is judged by its seeding.
const WEAK_NAMES: readonly (readonly [RegExp, string])[] = [
  [/(?<!RIPE)MD[245]/i, 'MD2, MD4 and MD5 are broken'],
  [/^(PBEWith)?SHA-?1(?!PRNG)/i, 'SHA-1 has practical collisions'],
  [/RC4|ARCFOUR/i, "RC4's keystream is biased"],
  [/DES|RC2|Blowfish|IDEA/i, 'its 64-bit blocks repeat after a few gigabytes'],
];

/** Why an algorithm is weak by its name alone, if it is. */
export function weaknessOfName(algorithm: string): string | undefined {
  return WEAK_NAMES.find(([pattern]) => pattern.test(algorithm))?.[1];
}

/** Why a key is too small, if it is. It reads Java's key interfaces, so it also covers keys on a token. */
export function weaknessOfKey(key: object): string | undefined {
  const shape = key as { getModulus?(): bigint; getParams?(): { getP?(): bigint; getOrder?(): bigint } | null };
  const params = shape.getParams?.();
  const modulus = shape.getModulus?.() ?? params?.getP?.();
  const bits = (modulus ?? params?.getOrder?.())?.toString(2).length;
  const least = modulus ? 2048 : 224;
  return bits && bits < least ? `a ${bits}-bit key is below ${least} bits` : undefined;
}
