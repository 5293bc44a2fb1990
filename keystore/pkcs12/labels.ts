// A bag's attributes. pkijs's Attribute would re-encode their values, which must survive as they are.
import type { Asn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { StringTag } from '../../providers/pkix/names/attribute.js';
import type { Attribute } from '../../src/keystore/entries.js';
import type { Labels, RawAttribute } from '../bags/bag.js';
import { tolerate } from '../errors.js';
import { toUtf16 } from '../utf16.js';
import { PKCS12Attribute, textOf } from './attribute.js';
import { ANY_USAGE, FRIENDLY_NAME, LOCAL_KEY_ID, TRUSTED_USAGE } from './oids.js';

const attribute = (oid: string, value: Uint8Array): Uint8Array => der.sequence(der.oid(oid), der.setOf([value]));

/** Some writers end a name in a zero, as they do the password. */
export function trimName(name: string | undefined): string | undefined {
  return name?.replace(/\0$/, '');
}

/** Reads a bag's attributes. */
export function readLabels(set: Asn1 | undefined): Labels {
  let name: string | undefined;
  let keyId: Uint8Array | undefined;
  const attributes: RawAttribute[] = [];
  for (const each of set?.set() ?? []) {
    const [type, values] = each.items(2, 2);
    const oid = type.oid();
    const [value] = values.set();
    if (oid === FRIENDLY_NAME) name ??= value && trimName(tolerate(() => textOf(value)));
    else if (oid === LOCAL_KEY_ID) keyId ??= value && (tolerate(() => value.octets()) ?? value.encoded);
    else attributes.push({ oid, encoded: each.encoded });
  }
  return { name, keyId, trusted: attributes.some(({ oid }) => oid === TRUSTED_USAGE), attributes };
}

/** The DER of each attribute that the labels stand for. */
export function encodeLabels({ name, keyId, trusted, attributes }: Labels): Uint8Array[] {
  const encoded = attributes.map((each) => each.encoded);
  if (trusted && !attributes.some(({ oid }) => oid === TRUSTED_USAGE)) {
    encoded.unshift(attribute(TRUSTED_USAGE, der.oid(ANY_USAGE)));
  }
  if (keyId) encoded.unshift(attribute(LOCAL_KEY_ID, der.octets(keyId)));
  if (name !== undefined) encoded.unshift(attribute(FRIENDLY_NAME, der.primitive(StringTag.BMP, toUtf16(name))));
  return encoded;
}

/** A caller's attributes, less the name and the identifier, which the store sets itself. */
export function toRawAttributes(attributes: readonly Attribute[]): RawAttribute[] {
  return attributes
    .map((each) => (each instanceof PKCS12Attribute ? each : new PKCS12Attribute(each.getName(), each.getValue())))
    .map((each) => ({ oid: each.getName(), encoded: each.getEncoded() }))
    .filter(({ oid }) => oid !== FRIENDLY_NAME && oid !== LOCAL_KEY_ID);
}
