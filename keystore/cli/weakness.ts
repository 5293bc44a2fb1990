// keytool's verdicts on algorithms and keys: `weak` ones draw a warning, and `disabled` ones the JDK refuses.
import { curveNameOf, keySizeOf } from '../../providers/pkix/keys/key-facts.js';
import type { PublicKey } from '../../src/keys/key.js';
import { weaknessOfKey } from '../../src/policy.js';
import type { Terminal } from './io/terminal.js';

type Verdict = 'weak' | 'disabled' | undefined;

/** A certificate, a request, or a revocation list with its signer's key. */
export interface Signed {
  getSigAlgName(): string;
  getPublicKey(): PublicKey | undefined;
}

/** The verdict on a signature algorithm. */
export function signatureVerdict(algorithm: string): Verdict {
  return /^MD[25]with/i.test(algorithm) ? 'disabled' : /^SHA1with/i.test(algorithm) ? 'weak' : undefined;
}

/** The verdict on a key. */
export function keyVerdict(key: PublicKey): Verdict {
  if (!weaknessOfKey(key)) return undefined;
  return (keySizeOf(key) ?? 0) < 1024 ? 'disabled' : 'weak';
}

/** A key's algorithm as keytool names it, such as `RSA` or `EC (secp256r1)`. */
export function keyAlgorithmText(key: PublicKey): string {
  const [algorithm, curve] = [key.getAlgorithm(), curveNameOf(key)];
  if (!curve || algorithm === 'XDH') return algorithm;
  return algorithm === 'EC' ? `EC (${curve})` : curve;
}

/** Such as `2048-bit RSA key`. */
export function keyText(key: PublicKey): string {
  const size = keySizeOf(key);
  const text = `${keyAlgorithmText(key)} key`;
  if (size !== undefined) return `${size}-bit ${text}`;
  return curveNameOf(key) ? text : `${text} of unknown size`;
}

/** Text with keytool's mark, as in `SHA1withRSA (weak)`. */
export function marked(text: string, verdict: Verdict): string {
  return verdict ? `${text} (${verdict})` : text;
}

/** Warns of a weak signature or key. Nobody relies on the signature of a certificate that is trusted as it stands. */
export function warnIfWeak(terminal: Terminal, label: string, signed: Signed, trusted = false): void {
  const warn = (what: string, verdict: Verdict, kind: string): void => {
    const fate = verdict === 'weak' ? `. This ${kind} will be disabled in a future update.` : ' and is disabled.';
    if (verdict) terminal.warn(`${label} uses ${what} which is considered a security risk${fate}`);
  };
  const [algorithm, key] = [signed.getSigAlgName(), signed.getPublicKey()];
  if (!trusted) warn(`the ${algorithm} signature algorithm`, signatureVerdict(algorithm), 'algorithm');
  if (key) warn(`a ${keyText(key)}`, keyVerdict(key), 'key size');
}

/** As `warnIfWeak`, for each of several certificates. */
export function warnIfAnyWeak<Item extends Signed>(
  terminal: Terminal,
  label: string,
  items: readonly Item[],
  isTrusted: (item: Item) => boolean = () => false,
): void {
  for (const [i, item] of items.entries()) {
    warnIfWeak(terminal, items.length > 1 ? `${label} #${i + 1} of ${items.length}` : label, item, isTrusted(item));
  }
}
