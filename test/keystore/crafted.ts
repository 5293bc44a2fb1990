// Files that no tool at hand writes, put together from the standards with none of the keystore code.
import { createHash } from 'node:crypto';
import { fromHex } from 'jca-ts';
import * as der from '../../providers/common/asn1-writer.js';
import { derOf } from './support.js';

const utf16 = (value) => new Uint8Array(Buffer.from(value, 'utf16le').swap16());

export const attribute = (oid, ...values) => der.sequence(der.oid(oid), der.setOf(values));

export function bag(type, value, { name, id, trusted, extra } = {}) {
  const attributes = [
    name !== undefined && attribute('1.2.840.113549.1.9.20', der.primitive(30, utf16(name))),
    id && attribute('1.2.840.113549.1.9.21', der.octets(fromHex(id))),
    trusted && attribute('2.16.840.1.113894.746875.1.1', der.oid('2.5.29.37.0')),
    extra,
  ];
  const oid = typeof type === 'number' ? `1.2.840.113549.1.12.10.1.${type}` : type;
  return der.sequence(der.oid(oid), der.explicit(0, value), attributes.some(Boolean) && der.setOf(attributes));
}

export const typed = (oid, bytes) => der.sequence(der.oid(oid), der.explicit(0, der.octets(bytes)));
export const keyBag = (name, labels) => bag(1, derOf(`${name}-key.pem`), labels);
export const certBag = (name, labels) =>
  bag(3, typed('1.2.840.113549.1.9.22.1', typeof name === 'string' ? derOf(`${name}.pem`) : name), labels);

export const data = (bytes) => typed('1.2.840.113549.1.7.1', bytes);
export const encryptedData = (algorithm, bytes) =>
  der.sequence(
    der.oid('1.2.840.113549.1.7.6'),
    der.explicit(
      0,
      der.sequence(
        der.integer(0),
        der.sequence(der.oid('1.2.840.113549.1.7.1'), algorithm, der.primitive(0x80, bytes)),
      ),
    ),
  );
export const pfxOf = (parts, macData) => der.sequence(der.integer(3), data(der.sequence(...parts)), macData);

/** A file with no encryption and no MAC. */
export const pfx = (...bags) => pfxOf([data(der.sequence(...bags))]);

export const u32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
export const counted = (bytes, size = 4) => Buffer.concat([u32(bytes.length).subarray(4 - size), bytes]);
export const entryHead = (tag, alias) => Buffer.concat([u32(tag), counted(Buffer.from(alias), 2), u32(0), u32(1000)]);
export const jksCertificate = (bytes, type = 'X.509') => Buffer.concat([counted(Buffer.from(type), 2), counted(bytes)]);

export function jks(entries, { version = 2, magic = 0xfeedfeed } = {}) {
  const body = Buffer.concat([u32(magic), u32(version), u32(entries.length), ...entries.flat()]);
  return Buffer.concat([
    body,
    createHash('sha1').update(utf16('changeit')).update('Mighty Aphrodite').update(body).digest(),
  ]);
}
