import { equalBytes } from '../bytes.js';
import { InvalidKeyException, UnsupportedOperationException } from '../exceptions.js';
import { typeName } from '../messages.js';

/** As in Java, case is ignored, and DESede's two names are one. */
const labelOf = (key: Key): string =>
  key
    .getAlgorithm()
    .toUpperCase()
    .replace(/^TRIPLEDES$/, 'DESEDE');

/**
 * Any key. Java's key interfaces are abstract classes here, so `instanceof` works.
 * A subclass keeps its secrets in `#private` fields, which no logger or serialiser can see.
 */
export abstract class Key {
  /** The standard name of the key's algorithm, such as `AES` or `RSA`. */
  abstract getAlgorithm(): string;

  /** `RAW`, `X.509` or `PKCS#8`; null if the key's bytes cannot be read. */
  abstract getFormat(): string | null;

  /** A new copy of the encoding; null if the bytes cannot be read, as for a key on a token. */
  abstract getEncoded(): Uint8Array | null;

  /** True for the same algorithm and encoding. A key that cannot be read equals only itself. */
  equals(other: unknown): boolean {
    if (other === this) return true;
    if (!(other instanceof Key) || labelOf(other) !== labelOf(this)) return false;
    const [ours, theirs] = [this.getEncoded(), other.getEncoded()];
    return ours !== null && theirs !== null && equalBytes(ours, theirs);
  }

  /** Wipes the key where its class can. Otherwise throws UnsupportedOperationException. */
  destroy(): void {
    throw new UnsupportedOperationException(`${typeName(this)} cannot be wiped. Drop every reference to it instead.`);
  }

  /** True after a successful `destroy`. */
  isDestroyed(): boolean {
    return false;
  }

  /** Names the algorithm and shows nothing of the key. */
  toString(): string {
    const kind = this instanceof PublicKey ? 'public' : this instanceof PrivateKey ? 'private' : 'secret';
    return `${this.getAlgorithm()} ${kind} key`;
  }

  /** The same as `toString`, so that `JSON.stringify` shows no secret. */
  toJSON(): string {
    return this.toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[${this}]`;
  }
}

// The `declare`d members exist only for the type checker, which would otherwise take the three kinds for one.

/** The public half of a key pair. */
export abstract class PublicKey extends Key {
  declare private readonly isPublic: true;
  abstract override getFormat(): string;
  abstract override getEncoded(): Uint8Array;
}

/** The private half of a key pair. */
export abstract class PrivateKey extends Key {
  declare private readonly isPrivate: true;
}

/** A symmetric key, or a password in the role of one. */
export abstract class SecretKey extends Key {
  declare private readonly isSecret: true;
}

/** Checks an engine's key argument. */
export function requireKey(key: unknown): Key {
  if (key instanceof Key) return key;
  const cure =
    key == null ? 'A keystore returns null for an unknown alias.' : 'Make one with SecretKeySpec or a KeyFactory.';
  throw new InvalidKeyException(`Expected a Key, got ${typeName(key)}. ${cure}`);
}

/** Checks that an engine's key argument is the public or the private half, as `purpose` needs. */
export function requireHalf<K extends Key>(key: unknown, Half: abstract new () => K, purpose: string): K {
  if (requireKey(key) instanceof Half) return key as K;
  const half = (Half as unknown) === PublicKey ? 'public' : 'private';
  throw new InvalidKeyException(`${purpose} needs a ${half} key, not this ${key}.`);
}
