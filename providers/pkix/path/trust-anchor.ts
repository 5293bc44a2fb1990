import { type Bytes, toBytes } from '../../../src/bytes.js';
import { X509Certificate } from '../../../src/cert/certificate.js';
import type { Principal } from '../../../src/cert/principal.js';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { PublicKey } from '../../../src/keys/key.js';
import { escapeControls } from '../../../src/messages.js';
import { nameConstraints } from '../extensions/names.js';
import { toName } from '../names/x500-principal.js';

/** Copies and checks the DER of a NameConstraints argument. */
export function toConstraintBytes(value: Bytes | null | undefined): Uint8Array | null {
  if (value == null) return null;
  const bytes = toBytes(value, 'The name constraints').slice();
  try {
    nameConstraints.decode(bytes);
  } catch (cause) {
    throw new IllegalArgumentException((cause as Error).message, cause);
  }
  return bytes;
}

/** A CA that is trusted without proof: where a path ends. */
export class TrustAnchor {
  readonly #certificate: X509Certificate | null = null;
  readonly #name: Principal | null = null;
  readonly #key: PublicKey | null = null;
  readonly #constraints: Uint8Array | null;

  /** An anchor by its certificate. `nameConstraints` is the DER of further limits on the names below it. */
  constructor(trustedCert: X509Certificate, nameConstraints?: Bytes | null);
  /** An anchor by its name and key. */
  constructor(caName: Principal | string, publicKey: PublicKey, nameConstraints?: Bytes | null);
  constructor(first: X509Certificate | Principal | string, second?: PublicKey | Bytes | null, third?: Bytes | null) {
    if (first instanceof X509Certificate) this.#certificate = first;
    else if (second instanceof PublicKey) [this.#name, this.#key] = [toName(first), second];
    else throw new IllegalArgumentException('A TrustAnchor takes an X509Certificate, or a name and a public key.');
    this.#constraints = toConstraintBytes(this.#key ? third : (second as Bytes | null | undefined));
  }

  /** The certificate, or null for an anchor made from a name and a key. */
  getTrustedCert(): X509Certificate | null {
    return this.#certificate;
  }

  /** The name, or null for an anchor made from a certificate. */
  getCA(): Principal | null {
    return this.#name;
  }

  /** The name in RFC 2253 form, or null for an anchor made from a certificate. */
  getCAName(): string | null {
    return this.#name?.getName() ?? null;
  }

  /** The key, or null for an anchor made from a certificate. */
  getCAPublicKey(): PublicKey | null {
    return this.#key;
  }

  /** The name constraints given to the constructor, or null. */
  getNameConstraints(): Uint8Array | null {
    return this.#constraints?.slice() ?? null;
  }

  toString(): string {
    return escapeControls(`Trust anchor ${anchorName(this)}`);
  }
}

/** An anchor's name, however it was made. */
export function anchorName(anchor: TrustAnchor): Principal {
  return anchor.getTrustedCert()?.getSubjectX500Principal() ?? (anchor.getCA() as Principal);
}

/** An anchor's key, however it was made. */
export function anchorKey(anchor: TrustAnchor): PublicKey {
  return anchor.getTrustedCert()?.getPublicKey() ?? (anchor.getCAPublicKey() as PublicKey);
}
