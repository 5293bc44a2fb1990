// A fast path for the bag that fills a trust store. asn1js builds some fifteen nodes for each, which took most of the
// time of a load and missed the benchmark's target. Any other shape, sound or not, is left to the general reader.
import * as der from '../../providers/common/asn1-writer.js';
import { StringTag } from '../../providers/pkix/names/attribute.js';
import { fieldsOf, type Outline, SEQUENCE } from '../../providers/pkix/outline.js';
import { equalBytes } from '../../src/bytes.js';
import type { CertificateBag, RawAttribute } from '../bags/bag.js';
import { storedCertificate } from '../certificates.js';
import { fromUtf16 } from '../utf16.js';
import { encodeLabels, trimName } from './labels.js';
import { BagType, FRIENDLY_NAME, TRUSTED_USAGE, X509_CERTIFICATE } from './oids.js';

const [OCTET_STRING, SET, EXPLICIT] = [0x04, 0x31, 0xa0];
const MOST_FIELDS = 3;

/** The fields of a whole element with this tag, or none if it is anything else or has too many. */
function fields(element: Outline | undefined, tag: number, most: number): Outline[] {
  const found = element?.tag === tag ? fieldsOf(element, MOST_FIELDS + 1) : [];
  return found.length <= most && found.every(({ whole }) => whole) ? found : [];
}

const is = (element: Outline | undefined, encoded: Uint8Array): boolean =>
  element !== undefined && equalBytes(encoded, element.encoded);

/** A reader for X.509 bags that have no attribute but a name and Java's trust mark. For others it gives undefined. */
export function plainCertificateReader(): (bag: Outline) => CertificateBag | undefined {
  const [bagOid, x509Oid, nameOid] = [BagType.CERTIFICATE, X509_CERTIFICATE, FRIENDLY_NAME].map((oid) => der.oid(oid));
  const trust: RawAttribute = { oid: TRUSTED_USAGE, encoded: encodeLabels({ trusted: true, attributes: [] })[0] };
  return (bag) => {
    const [id, wrapped, set] = fields(bag, SEQUENCE, 3);
    const [type, inner] = fields(fields(wrapped, EXPLICIT, 1)[0], SEQUENCE, 2);
    const [value] = fields(inner, EXPLICIT, 1);
    const attributes = fields(set, SET, 2);
    if (!is(id, bagOid) || !is(type, x509Oid) || value?.tag !== OCTET_STRING || (set && attributes.length === 0)) {
      return undefined;
    }
    let name: string | undefined;
    let trusted = false;
    for (const attribute of attributes) {
      const [oid, values] = fields(attribute, SEQUENCE, 2);
      const [text] = fields(values, SET, 1);
      if (is(attribute, trust.encoded)) trusted = true;
      else if (is(oid, nameOid) && text?.tag === StringTag.BMP) name ??= trimName(fromUtf16(text.content));
      else return undefined;
    }
    const certificate = storedCertificate(value.content);
    return { kind: 'certificate', certificate, name, trusted, attributes: trusted ? [trust] : [] };
  };
}
