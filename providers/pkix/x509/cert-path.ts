import { CertPath } from '../../../src/cert/cert-path.js';
import { X509Certificate } from '../../../src/cert/certificate.js';
import { CertificateEncodingException, CertificateException, type ExceptionClass } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { quote } from '../../../src/messages.js';
import { Tag } from '../../common/asn1-reader.js';
import { constructed, explicit, integer, oid, sequence, setOf } from '../../common/asn1-writer.js';
import { boundedList } from '../item-limit.js';
import { nameKey, sameName } from '../names/x500-principal.js';
import { outline, outlines, SEQUENCE } from '../outline.js';
import { allObjectsIn } from '../text/file-objects.js';
import { identify, kindOfElement, seemsToBe } from '../text/identify.js';
import { unwrapBase64 } from '../text/unwrap.js';
import { readCertificate } from './certificate.js';
import { isSelfIssued } from './relations.js';

/** The encodings of a path, the default first. */
export const PATH_ENCODINGS: readonly string[] = ['PkiPath', 'PKCS7'];

const SOURCE = { what: 'The path', Exception: CertificateException };

function requireEncoding(encoding: string, Exception: ExceptionClass): string {
  if (PATH_ENCODINGS.includes(encoding)) return encoding;
  throw new Exception(`A path's encoding is PkiPath or PKCS7, not ${quote(encoding)}.`);
}

/** RFC 2315 9.1, with no content and no signer. Written here, since pkijs would re-encode the certificates. */
function writePkcs7(certificates: Uint8Array[]): Uint8Array {
  const content = sequence(oid('1.2.840.113549.1.7.1'));
  const signedData = sequence(integer(1), setOf([]), content, constructed(Tag.CONTEXT, certificates), setOf([]));
  return sequence(oid('1.2.840.113549.1.7.2'), explicit(0, signedData));
}

class X509CertPath extends CertPath {
  readonly #certificates: X509Certificate[];

  constructor(certificates: X509Certificate[]) {
    super('X.509');
    this.#certificates = certificates;
  }

  getCertificates(): X509Certificate[] {
    return [...this.#certificates];
  }

  getEncodings(): string[] {
    return [...PATH_ENCODINGS];
  }

  getEncoded(encoding = 'PkiPath'): Uint8Array {
    const encoded = this.#certificates.map((certificate) => certificate.getEncoded());
    const isPkcs7 = requireEncoding(encoding, CertificateEncodingException) === 'PKCS7';
    return isPkcs7 ? writePkcs7(encoded) : constructed(Tag.SEQUENCE, encoded.reverse());
  }

  override toString(): string {
    return [`X.509 certification path of length ${this.#certificates.length}`, ...this.#certificates].join('\n  ');
  }
}

/** A path of these certificates, the target's first. */
export function toCertPath(certificates: readonly unknown[]): CertPath {
  if (certificates.every((each) => each instanceof X509Certificate)) return new X509CertPath([...certificates]);
  throw new CertificateException('A path holds only X509Certificate objects.');
}

/** PKCS#7 holds a set, which Java sorts by its bytes. If the names form one chain, that was the order. */
function inChainOrder(certificates: X509Certificate[]): X509Certificate[] {
  const follows = (each: X509Certificate, i: number): boolean =>
    i === 0 || sameName(certificates[i - 1].getIssuerX500Principal(), each.getSubjectX500Principal());
  if (certificates.every(follows)) return certificates;
  const bySubject = new Map(certificates.map((each) => [nameKey(each.getSubjectX500Principal()), each]));
  const issued = certificates.filter((each) => !isSelfIssued(each));
  const issuers = new Set(issued.map((each) => nameKey(each.getIssuerX500Principal())));
  const chain = new Set<X509Certificate>();
  let next = certificates.find((each) => !issuers.has(nameKey(each.getSubjectX500Principal())));
  for (; next && !chain.has(next); next = bySubject.get(nameKey(next.getIssuerX500Principal()))) chain.add(next);
  return chain.size === certificates.length ? [...chain] : certificates;
}

/** Reads a path. Without an encoding it takes PkiPath or PKCS#7, whichever it finds. */
export function readCertPath(input: Uint8Array, encoding: string | undefined): CertPath {
  checkLimit('fileSize', input.length, "The path's size in bytes", CertificateException);
  const isPkcs7 = identify(input) === 'pkcs7';
  const wanted = requireEncoding(encoding ?? (isPkcs7 ? 'PKCS7' : 'PkiPath'), CertificateException);
  if (wanted === 'PKCS7' && isPkcs7) {
    const found = allObjectsIn(input, 'certificate', SOURCE);
    return new X509CertPath(inChainOrder(found.map(readCertificate)));
  }
  const bytes = unwrapBase64(input);
  const path = outline(bytes);
  const isSequence = path.tag === SEQUENCE && path.whole && path.encoded.length === bytes.length;
  const isPath = isSequence && (path.content.length === 0 || kindOfElement(outline(path.content)) === 'certificate');
  if (wanted === 'PKCS7' || !isPath) throw new CertificateException(`The input is not ${wanted}.${seemsToBe(input)}`);
  const elements = boundedList(outlines(path.content), SOURCE);
  return new X509CertPath(elements.map(({ encoded }) => readCertificate(encoded)).reverse());
}
