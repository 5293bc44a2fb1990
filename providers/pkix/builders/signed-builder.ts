import { RelativeDistinguishedNames } from 'pkijs';
import { type Bytes, toBytes } from '../../../src/bytes.js';
import { X509Certificate } from '../../../src/cert/certificate.js';
import type { Extension } from '../../../src/cert/extension.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { Signed } from '../../../src/cert/signed.js';
import {
  IllegalArgumentException,
  IllegalStateException,
  InvalidKeyException,
  SignatureException,
} from '../../../src/exceptions.js';
import type { Key, PublicKey } from '../../../src/keys/key.js';
import { bits, sequence } from '../../common/asn1-writer.js';
import { authorityKeyIdentifier, keyIdentifierOf, subjectKeyIdentifier } from '../extensions/basic.js';
import { type Codec, extensionOf } from '../extensions/codec.js';
import { EncodedExtension } from '../extensions/list.js';
import { type NameArgument, toName } from '../names/x500-principal.js';
import { blockOf } from '../structure.js';
import { requireOid } from '../x509/fields.js';
import { type SigningOptions, startSigning } from '../x509/signing.js';

/** What a builder has ready to sign. */
export interface Draft<Result> {
  readonly body: Uint8Array;
  /** The public key that must verify the result, where it is known. */
  readonly signer: PublicKey | undefined;
  read(der: Uint8Array): Result;
}

/** Who signs, by name or by certificate. */
export interface Issuer {
  readonly name: Principal;
  readonly certificate?: X509Certificate;
}

/** Checks the argument of `setIssuer`. */
export function toIssuer(issuer: X509Certificate | NameArgument): Issuer {
  return issuer instanceof X509Certificate
    ? { name: issuer.getSubjectX500Principal(), certificate: issuer }
    : { name: toName(issuer) };
}

/** @internal A name for pkijs to write. */
export function nameField(name: Principal): RelativeDistinguishedNames {
  return new RelativeDistinguishedNames({ schema: blockOf(name.getEncoded()) });
}

/** An extension from its decoded value. */
export function extensionFrom<T>(kind: Codec<T>, value: T, critical = false): Extension {
  return new EncodedExtension(kind.oid, critical, kind.encode(value));
}

/** The authority key identifier that points to an issuer's certificate. */
export function authorityExtension(issuer: X509Certificate): Extension {
  const keyIdentifier = extensionOf(issuer, subjectKeyIdentifier) ?? keyIdentifierOf(issuer.getPublicKey());
  return extensionFrom(authorityKeyIdentifier, { keyIdentifier });
}

/** A builder's setting, which `setter` must have set. */
export function required<T>(value: T | undefined, setter: string): T {
  if (value === undefined) throw new IllegalStateException(`Call ${setter} before signing.`);
  return value;
}

function assemble<Result extends Signed>(draft: Draft<Result>, identifier: Uint8Array, signature: Uint8Array): Result {
  const result = draft.read(sequence(draft.body, identifier, bits(signature)));
  try {
    if (draft.signer) result.verify(draft.signer);
  } catch (cause) {
    if (!(cause instanceof SignatureException || cause instanceof InvalidKeyException)) throw cause;
    throw new InvalidKeyException(
      "The private key is not the signer's. Sign with the key of the certificate given to setIssuer or, with no issuer, with the subject's own.",
      cause,
    );
  }
  return result;
}

/** What the builders of certificates, requests and revocation lists share. A builder can sign any number of times. */
export abstract class SignedBuilder<Result extends Signed> {
  readonly #extensions = new Map<string, Extension>();

  /** Adds an extension, or replaces the one with this OID. `value` is its DER, with no OCTET STRING around it. */
  addExtension(oid: string, critical: boolean, value: Bytes): this;
  /** Adds an extension from `getExtensions`, or replaces the one with its OID. */
  addExtension(extension: Extension): this;
  addExtension(first: string | Extension, critical?: boolean, value?: Bytes): this {
    if (typeof first === 'object' && first?.getId) {
      return this.addExtension(first.getId(), first.isCritical(), first.getValue());
    }
    if (typeof critical !== 'boolean')
      throw new IllegalArgumentException('addExtension takes an OID, a boolean and DER.');
    const oid = requireOid(first as string);
    this.#extensions.set(oid, new EncodedExtension(oid, critical, toBytes(value, "The extension's value").slice()));
    return this;
  }

  /** Signs. Where the signer's public key is known, a private key that does not match it is refused. */
  sign(privateKey: Key | null, options: SigningOptions = {}): Result {
    const { signature, identifier } = startSigning(privateKey, options);
    const draft = this.draft(identifier);
    signature.update(draft.body);
    return assemble(draft, identifier, signature.sign());
  }

  /** As `sign`, for keys that only an async provider can use. */
  async signAsync(privateKey: Key | null, options: SigningOptions = {}): Promise<Result> {
    const { signature, identifier } = startSigning(privateKey, options);
    const draft = this.draft(identifier);
    return assemble(draft, identifier, await signature.signAsync(draft.body));
  }

  /** @internal The caller's extensions, then those of `defaults` that the caller did not give. */
  protected extensions(defaults: readonly (Extension | undefined | false)[] = []): Extension[] {
    const missing = defaults.filter((each): each is Extension => !!each && !this.#extensions.has(each.getId()));
    return [...this.#extensions.values(), ...missing];
  }

  /** @internal */
  protected abstract draft(identifier: Uint8Array): Draft<Result>;
}
