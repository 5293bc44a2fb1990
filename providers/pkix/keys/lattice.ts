// ML-KEM and ML-DSA keys. Java has no interface for them: `getParams()` names the set, and the rest is the encoding.
import type { DSA } from '@noble/post-quantum/ml-dsa.js';
import type { MLKEM } from '@noble/post-quantum/ml-kem.js';
import { equalBytes } from '../../../src/bytes.js';
import { InvalidKeyException } from '../../../src/exceptions.js';
import { type Key, PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { NamedParameterSpec } from '../../../src/specs/named.js';
import { Tag } from '../../common/asn1-reader.js';
import { primitive } from '../../common/asn1-writer.js';
import { perKey } from '../../common/memo.js';
import { restrict } from '../../common/named-sets.js';
import type { KeyFamily } from './family.js';
import { makePublic } from './key-factory.js';
import {
  contentOf,
  type KeyInfo,
  readPrivateKeyInfo,
  readPublicKeyInfo,
  withEncoding,
  writePrivateKeyInfo,
  writePublicKeyInfo,
} from './key-info.js';
import { type LatticeSet, ML_DSA_SETS, ML_KEM_SETS } from './lattice-sets.js';

/** A validated key. */
export interface LatticeKey<Scheme extends DSA | MLKEM = DSA | MLKEM> {
  readonly set: LatticeSet<Scheme>;
  /** The public key, or the expanded private key. */
  readonly bytes: Uint8Array;
  readonly publicBytes: Uint8Array;
  /** True for a private key that was expanded from its seed here, so that every part of it is right. */
  readonly fromSeed?: boolean;
}

function setOf(info: KeyInfo): LatticeSet {
  const set = [...ML_KEM_SETS, ...ML_DSA_SETS].find(({ name }) => name === info.name);
  if (!set) throw new InvalidKeyException(`Expected an ML-KEM or ML-DSA key, not ${info.name}.`);
  if (info.params) throw new InvalidKeyException(`An ${info.name} key has no parameters.`);
  return set;
}

function checkLength(bytes: Uint8Array, length: number | undefined, what: string): Uint8Array {
  if (bytes.length === length) return bytes;
  throw new InvalidKeyException(`The ${what} needs ${length} bytes, got ${bytes.length}.`);
}

function openPublic(info: KeyInfo): LatticeKey {
  const set = setOf(info);
  const bytes = checkLength(info.key, set.scheme.lengths.publicKey, `${set.name} public key`);
  if (!set.isSoundPublic(bytes))
    throw new InvalidKeyException(`The ${set.name} public key has a coefficient out of range.`);
  return { set, bytes, publicBytes: bytes };
}

/** RFC 9881, 6: the seed under [0], the expanded key, or a SEQUENCE of both. */
function openPrivate(info: KeyInfo): LatticeKey {
  const set = setOf(info);
  const { lengths } = set.scheme;
  const content = contentOf(info);
  if (content.tag === Tag.OCTET_STRING) {
    const bytes = checkLength(content.octets(), lengths.secretKey, `expanded ${set.name} key`);
    const publicBytes = set.publicOf(bytes);
    if (!publicBytes) throw new InvalidKeyException(`The parts of the ${set.name} private key do not belong together.`);
    return { set, bytes, publicBytes };
  }
  const [seed, expanded] =
    content.tag === Tag.CONTEXT ? [content.octets(Tag.CONTEXT)] : content.items(2, 2).map((field) => field.octets());
  const { secretKey, publicKey } = set.scheme.keygen(checkLength(seed, lengths.seed, `${set.name} seed`));
  if (expanded && !equalBytes(secretKey, expanded)) {
    throw new InvalidKeyException(`The ${set.name} key's seed and expanded form do not belong together.`);
  }
  return { set, bytes: secretKey, publicBytes: publicKey, fromSeed: true };
}

/** The contents of our own keys. They are kept here, not on the key, so that nothing can print them. */
const opened = new WeakMap<Key, LatticeKey>();

const contentsOf = /* @__PURE__ */ perKey((key: Key): LatticeKey | undefined => {
  const encoded = key.getEncoded();
  if (!encoded) return undefined;
  return (
    opened.get(key) ??
    (key instanceof PublicKey ? openPublic(readPublicKeyInfo(encoded)) : openPrivate(readPrivateKeyInfo(encoded)))
  );
});

/** As a `keyReader`, for a key of one of these sets. */
export function readLatticeKey<Scheme extends DSA | MLKEM>(
  key: Key,
  allowed: readonly LatticeSet<Scheme>[],
): LatticeKey<Scheme> | undefined {
  if (key.getFormat() !== null && !/^ML-(KEM|DSA)/i.test(key.getAlgorithm())) {
    throw new InvalidKeyException(
      `Expected a key for ${allowed.map(({ name }) => name).join(' or ')}, not this ${key}.`,
    );
  }
  return restrict(contentsOf(key), allowed) as LatticeKey<Scheme> | undefined;
}

const paramsOf = (key: Key): NamedParameterSpec => new NamedParameterSpec((opened.get(key) as LatticeKey).set.name);

class LatticePublicKey extends withEncoding(PublicKey, 'X.509') {
  constructor(algorithm: string, info: KeyInfo) {
    super(algorithm, info.encoded);
    opened.set(this, openPublic(info));
  }

  getParams(): NamedParameterSpec {
    return paramsOf(this);
  }
}

class LatticePrivateKey extends withEncoding(PrivateKey, 'PKCS#8') {
  constructor(algorithm: string, info: KeyInfo) {
    super(algorithm, info.encoded);
    opened.set(this, openPrivate(info));
  }

  getParams(): NamedParameterSpec {
    return paramsOf(this);
  }
}

/** The PKCS#8 of a new key: its seed, as RFC 9881 recommends and JDK 27 writes. The expanded form would lose it. */
export function encodeLatticePrivate(set: LatticeSet, seed: Uint8Array): Uint8Array {
  return writePrivateKeyInfo(set.name, undefined, primitive(Tag.CONTEXT, seed));
}

function latticeFamily(name: string, sets: readonly LatticeSet[]): KeyFamily {
  const family: KeyFamily = {
    name,
    members: sets.map((set) => set.name),
    readPublic: (info) => new LatticePublicKey(name, info),
    readPrivate: (info) => new LatticePrivateKey(name, info),
    publicOf(key) {
      const { set, publicBytes } = opened.get(key) as LatticeKey;
      return makePublic(family, new X509EncodedKeySpec(writePublicKeyInfo(set.name, undefined, publicBytes)));
    },
  };
  return family;
}

/** ML-KEM keys (FIPS 203). */
export const ML_KEM: KeyFamily = /* @__PURE__ */ latticeFamily('ML-KEM', ML_KEM_SETS);

/** ML-DSA keys (FIPS 204). */
export const ML_DSA: KeyFamily = /* @__PURE__ */ latticeFamily('ML-DSA', ML_DSA_SETS);
