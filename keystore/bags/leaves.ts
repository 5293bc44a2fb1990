import type { Steps } from '../../providers/common/steps.js';
import { groupBy } from '../../providers/pkix/group.js';
import { keysMatch, publicKeyOf } from '../../providers/pkix/keys/matching.js';
import { fromLatin1 } from '../../providers/pkix/text/decode.js';
import { PrivateKey } from '../../src/keys/key.js';
import { tolerate } from '../errors.js';
import { tryKey } from '../recover-key.js';
import type { Budget } from '../schemes.js';
import type { CertificateBag, KeyBag, Labels } from './bag.js';

// Comparing by value finds a certificate that encodes its key in another way. It is quadratic, so one file gets this many.
const MOST_COMPARISONS = 10_000;
// How many certificates of one public key are weighed against each other.
const MOST_COPIES = 100;

const idOf = ({ keyId }: Labels): string | undefined => keyId && fromLatin1(keyId);
const nameOf = ({ name }: Labels): string | undefined => name?.toLowerCase();
const bothOf = (bag: Labels): string | undefined => bag.keyId && JSON.stringify([idOf(bag), nameOf(bag)]);

const byLabel = <B extends Labels>(bags: readonly B[], labelOf: (bag: B) => string | undefined): Map<string, B[]> =>
  groupBy(bags, (bag) => [labelOf(bag)]);

/** Pairs the keys for which a label names one key and one certificate. Copies of that certificate may share it. */
function pairByLabel(
  keys: readonly KeyBag[],
  certificates: readonly CertificateBag[],
  labelOf: (bag: Labels) => string | undefined,
  leaves: Map<KeyBag, CertificateBag>,
): void {
  const labelled = byLabel(certificates, labelOf);
  for (const [label, [key, ...rivals]] of byLabel(keys, labelOf)) {
    const [leaf, ...others] = labelled.get(label) ?? [];
    const clear = leaf && rivals.length === 0 && others.every((other) => other.certificate.equals(leaf.certificate));
    if (clear && !leaves.has(key)) leaves.set(key, leaf);
  }
}

/** Pairs the keys that the password opens with their certificates. Returns those of which it cannot tell. */
function* pairByValue(
  keys: readonly KeyBag[],
  certificates: readonly CertificateBag[],
  password: string | null,
  leaves: Map<KeyBag, CertificateBag>,
): Steps<KeyBag[]> {
  const readable = [];
  for (const bag of certificates) {
    const publicKey = tolerate(() => bag.certificate.getPublicKey());
    if (publicKey) readable.push({ bag, publicKey });
    yield;
  }
  const byEncoding = groupBy(readable, ({ publicKey }) => [fromLatin1(publicKey.getEncoded())]);
  const taken = new Set(leaves.values());
  const unknown: KeyBag[] = [];
  let comparisons = 0;
  for (const bag of keys) {
    const key = yield* tryKey(bag.key, password);
    const half = key instanceof PrivateKey ? publicKeyOf(key) : undefined;
    let matches = half && byEncoding.get(fromLatin1(half.getEncoded()));
    if (key instanceof PrivateKey && !matches && comparisons < MOST_COMPARISONS) {
      comparisons += readable.length;
      matches = readable.filter(({ publicKey }) => tolerate(() => keysMatch(key, publicKey)));
    }
    const bags = matches?.slice(0, MOST_COPIES).map((match) => match.bag) ?? [];
    const leaf =
      bags.find((each) => !taken.has(each) && idOf(each) === idOf(bag)) ??
      bags.find((each) => !taken.has(each)) ??
      bags[0];
    if (leaf) {
      leaves.set(bag, leaf);
      taken.add(leaf);
    } else if (!half || readable.length < certificates.length) unknown.push(bag);
  }
  return unknown;
}

/** For keys that stay shut: shared labels go by the file's order, and a lone key takes the first end certificate. */
function pairByOrder(
  keys: readonly KeyBag[],
  certificates: readonly CertificateBag[],
  isOnlyKey: boolean,
  leaves: Map<KeyBag, CertificateBag>,
): void {
  for (const labelOf of [idOf, nameOf]) {
    const taken = new Set(leaves.values());
    const free = byLabel(certificates.filter((bag) => !taken.has(bag) && !bag.trusted).reverse(), labelOf);
    for (const key of keys) {
      const label = leaves.has(key) ? undefined : labelOf(key);
      const leaf = label === undefined ? undefined : free.get(label)?.pop();
      if (leaf) leaves.set(key, leaf);
    }
  }
  const [key] = keys;
  if (!isOnlyKey || !key || key.keyId || leaves.has(key)) return;
  const issuers = groupBy(certificates, ({ certificate }) => [
    tolerate(() => certificate.getIssuerX500Principal().getName()),
  ]);
  const leaf = certificates.find(({ certificate, trusted }) => {
    const issued = issuers.get(tolerate(() => certificate.getSubjectX500Principal().getName()) ?? '') ?? [];
    return !trusted && issued.every((bag) => bag.certificate === certificate);
  });
  if (leaf) leaves.set(key, leaf);
}

/** Each private key's own certificate. Labels decide where they are clear; only otherwise is a key decrypted. */
export function* findLeaves(
  keys: readonly KeyBag[],
  certificates: readonly CertificateBag[],
  password: string | null,
  budget: Budget,
): Steps<Map<KeyBag, CertificateBag>> {
  const leaves = new Map<KeyBag, CertificateBag>();
  for (const labelOf of [bothOf, idOf]) pairByLabel(keys, certificates, labelOf, leaves);
  const unpaired = keys.filter((key) => !leaves.has(key));
  if (unpaired.length === 0 || certificates.length === 0) return leaves;
  budget.spend(unpaired.map(({ key }) => key.scheme()?.cost ?? 0));
  pairByOrder(yield* pairByValue(unpaired, certificates, password, leaves), certificates, keys.length === 1, leaves);
  return leaves;
}
