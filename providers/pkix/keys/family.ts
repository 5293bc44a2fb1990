import type { Key, PrivateKey, PublicKey } from '../../../src/keys/key.js';
import type { KeySpec } from '../../../src/specs/spec.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import type { KeyInfo } from './key-info.js';

/**
 * The keys of one algorithm. Every key is made by reading an encoding, so there is one place that validates it.
 * Each method throws InvalidKeyException for a bad key.
 */
export interface KeyFamily {
  /** The KeyFactory's standard name. */
  readonly name: string;
  /** The standard names of the OIDs that it reads. If there are several, each is also a KeyFactory of its own. */
  readonly members: readonly string[];
  /** Other names for the KeyFactory and KeyPairGenerator. */
  readonly aliases?: readonly string[];
  /** The AlgorithmParameters that go with these keys, by name. */
  readonly parameters?: Readonly<Record<string, AlgorithmParametersSpi>>;
  readPublic(info: KeyInfo): PublicKey;
  readPrivate(info: KeyInfo): PrivateKey;
  /** The SubjectPublicKeyInfo, if the spec is one of this family's. */
  encodePublic?(spec: KeySpec): Uint8Array | undefined;
  /** The PKCS#8, if the spec is one of this family's. */
  encodePrivate?(spec: KeySpec): Uint8Array | undefined;
  /** The numbers of a readable key of this family. */
  specOf?(key: Key): KeySpec | undefined;
  /** The public half of one of its own private keys, if that determines it. */
  publicOf(key: PrivateKey): PublicKey | undefined;
}

/** The names under which a family's KeyFactory and KeyPairGenerator go, each with the members that it takes. */
export function namesOf({ name, members, aliases }: KeyFamily): Pick<KeyFamily, 'name' | 'members' | 'aliases'>[] {
  const each = members.length > 1 ? members.map((member) => ({ name: member, members: [member] })) : [];
  return [{ name, members, aliases }, ...each];
}
