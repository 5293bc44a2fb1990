import { CertificationRequest } from 'pkijs';
import { type Bytes, toBytes } from '../../../src/bytes.js';
import type { Extension, X509Extension } from '../../../src/cert/extension.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { Signed } from '../../../src/cert/signed.js';
import { CertificateParsingException } from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { escapeControls } from '../../../src/messages.js';
import type { ProviderArgument } from '../../../src/registry/lookup.js';
import { readAsn1, Tag } from '../../common/asn1-reader.js';
import { type AnyClass, readExtensions, withExtensions } from '../extensions/list.js';
import { decodePublicKey } from '../keys/decode.js';
import { readName } from '../names/x500-principal.js';
import { readStructure, requireFields } from '../structure.js';
import { objectsIn } from '../text/file-objects.js';
import { ENVELOPE, type Envelope, readEnvelope, withSignature } from './signed.js';

/** RFC 2985 5.4.2: the attribute that holds the extensions that a request asks for. */
export const EXTENSION_REQUEST = '1.2.840.113549.1.9.14';

/** An attribute of a request, such as its challenge password. Each value is DER. */
export interface RequestAttribute {
  oid: string;
  values: Uint8Array[];
}

const Base: AnyClass<Signed & X509Extension> = withSignature(withExtensions(class {}));

/** A PKCS#10 certificate request (RFC 2986). What it asks for is unproven: copy only what you have checked. */
export class CertificateRequest extends Base {
  readonly #der: Uint8Array;
  readonly #envelope: Envelope;
  readonly #subject: Principal;
  readonly #key: PublicKey;
  readonly #attributes: RequestAttribute[] = [];
  readonly #extensions: Extension[] | undefined;

  /** Reads the first request in DER, PEM or base64. Throws CertificateParsingException. */
  constructor(input: Bytes) {
    super();
    const [der] = objectsIn(toBytes(input), 'request', { what: 'The input', Exception: CertificateParsingException });
    this.#der = der.slice();
    const whole = readAsn1(this.#der, { what: 'The certificate request', Exception: CertificateParsingException });
    this.#envelope = readEnvelope(readStructure(CertificationRequest, whole), whole);
    const [version, subject, key, attributes] = whole.items()[0].items(3, 4);
    if (version.count() !== 0) whole.fail('it is not of PKCS#10 version 1');
    this.#subject = readName(subject);
    this.#key = decodePublicKey(key.encoded, CertificateParsingException);
    for (const attribute of attributes?.items(0, undefined, Tag.CONTEXT) ?? []) {
      const [type, values] = requireFields(attribute, 2);
      if (type.oid() !== EXTENSION_REQUEST) {
        this.#attributes.push({ oid: type.oid(), values: values.set().map(({ encoded }) => encoded) });
      } else if (this.#extensions) whole.fail('it has two lists of extensions');
      else this.#extensions = readExtensions(values.set(1, 1)[0]);
    }
  }

  /** @internal */
  [ENVELOPE](): Envelope {
    return this.#envelope;
  }

  /** A new copy of the DER. */
  override getEncoded(): Uint8Array {
    return this.#der.slice();
  }

  /** The name that it asks for. */
  getSubjectX500Principal(): Principal {
    return this.#subject;
  }

  /** The key to certify. */
  getPublicKey(): PublicKey {
    return this.#key;
  }

  /** The extensions that it asks for. */
  override getExtensions(): Extension[] {
    return [...(this.#extensions ?? [])];
  }

  /** Its attributes, but for the one that holds the extensions. */
  getAttributes(): RequestAttribute[] {
    return this.#attributes.map(({ oid, values }) => ({ oid, values: values.map((value) => value.slice()) }));
  }

  /** Throws SignatureException unless the request was signed with `key`, by default its own. */
  override verify(key: PublicKey = this.#key, provider?: ProviderArgument): void {
    super.verify(key, provider);
  }

  override toString(): string {
    return escapeControls(`PKCS#10 request of ${this.#subject}`);
  }
}
