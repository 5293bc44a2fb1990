// SafeContents, RFC 7292 4.2. pkijs's SafeBag cannot serve: it throws on unknown bags, on CRL bags and on certificates
// that it cannot parse, and it re-encodes the others.
import { type Asn1, readAsn1, Tag } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import type { Steps } from '../../providers/common/steps.js';
import { outline, outlines, SEQUENCE } from '../../providers/pkix/outline.js';
import type { Bag } from '../bags/bag.js';
import { storedCertificate } from '../certificates.js';
import { damaged, KEYSTORE_ASN1, tolerate } from '../errors.js';
import { encryptedKey, plainKey, type StoredKey } from '../stored-key.js';
import { encodeLabels, readLabels } from './labels.js';
import { BagType, X509_CERTIFICATE, X509_CRL } from './oids.js';
import { plainCertificateReader } from './plain-certificate.js';
import { bareSecretKey, secretKeyIn } from './secret-key.js';

/** A bag that is no part of an entry. It is written again as it was read. */
export interface OtherBag {
  readonly kind: 'other';
  /** The OID of the bag's type, or of the type inside it. */
  readonly type: string;
  readonly encoded: Uint8Array;
  /** The DER of the revocation list, if that is what it holds. */
  readonly crl?: Uint8Array;
}

/** Java wraps an EncryptedPrivateKeyInfo in an OCTET STRING, and reads it whatever type the bag declares. */
function secretIn(type: string, value: Asn1): StoredKey | undefined {
  const isWrapped = value.tag === Tag.OCTET_STRING;
  const key = tolerate(() => encryptedKey(isWrapped ? readAsn1(value.octets(), KEYSTORE_ASN1) : value, secretKeyIn));
  // Other secrets, such as a digest, have the same outline, but name no scheme.
  if (key && (type === BagType.SHROUDED_KEY || key.scheme()?.iterations)) return key;
  return isWrapped ? bareSecretKey(type, value.octets()) : undefined;
}

/** Adds one bag to `found`, or those inside it. */
function readBag(bag: Asn1, found: (Bag | OtherBag)[]): void {
  const [id, wrapped, attributes] = bag.items(2, 3);
  const type = id.oid();
  const value = wrapped.explicit(0);
  const labels = readLabels(attributes);
  const other: OtherBag = { kind: 'other', type, encoded: bag.encoded };
  if (type === BagType.CONTENTS) {
    for (const inner of value.items()) readBag(inner, found);
    // The bags are saved side by side, so the emptied container stays to carry its own attributes.
    if (attributes?.set().length) {
      found.push({ ...other, encoded: der.sequence(id.encoded, der.explicit(0, der.sequence()), attributes.encoded) });
    }
  } else if (type === BagType.KEY || type === BagType.SHROUDED_KEY) {
    found.push({
      ...labels,
      kind: 'private',
      key: type === BagType.KEY ? plainKey(value.encoded) : encryptedKey(value),
    });
  } else if (type === BagType.CERTIFICATE || type === BagType.CRL || type === BagType.SECRET) {
    const [innerId, inner] = value.items(2, 2);
    const innerType = innerId.oid();
    const key = type === BagType.SECRET && tolerate(() => secretIn(innerType, inner.explicit(0)));
    if (key) {
      found.push({ ...labels, kind: 'secret', key });
    } else if (type === BagType.CERTIFICATE && innerType === X509_CERTIFICATE) {
      found.push({ ...labels, kind: 'certificate', certificate: storedCertificate(inner.explicit(0).octets()) });
    } else {
      found.push({ ...other, type: innerType, crl: innerType === X509_CRL ? inner.explicit(0).octets() : undefined });
    }
  } else {
    found.push(other);
  }
}

/** True if one SEQUENCE spans the bytes. It also tells a right password from a wrong one without parsing. */
export function isSequence(bytes: Uint8Array): boolean {
  const { tag, whole, encoded } = outline(bytes);
  return tag === SEQUENCE && whole && encoded.length === bytes.length;
}

/** Adds the bags of a SafeContents to `found`. Each is parsed on its own, so that no tree of the whole is built. */
export function* readBags(contents: Uint8Array, found: (Bag | OtherBag)[]): Steps<void> {
  if (contents.length > 0 && !isSequence(contents)) throw damaged('a list of bags is not one whole sequence');
  const plainCertificate = plainCertificateReader();
  for (const bag of outlines(outline(contents).content)) {
    const certificate = bag.whole && plainCertificate(bag);
    if (certificate) found.push(certificate);
    else readBag(readAsn1(bag.encoded, KEYSTORE_ASN1), found);
    yield;
  }
}

const typed = (type: string, bytes: Uint8Array): Uint8Array =>
  der.sequence(der.oid(type), der.explicit(0, der.octets(bytes)));

/** The DER of a bag. A key must be encrypted by now. */
export function encodeBag(bag: Bag): Uint8Array {
  const [type, value] =
    bag.kind === 'certificate'
      ? [BagType.CERTIFICATE, typed(X509_CERTIFICATE, bag.certificate.getEncoded())]
      : bag.kind === 'secret'
        ? [BagType.SECRET, typed(BagType.SHROUDED_KEY, bag.key.encoded)]
        : [BagType.SHROUDED_KEY, bag.key.encoded];
  const attributes = encodeLabels(bag);
  return der.sequence(der.oid(type), der.explicit(0, value), attributes.length > 0 && der.setOf(attributes));
}
