import {
  IOException,
  KeyStore,
  NoSuchAlgorithmException,
  Security,
  toBase64,
  UnrecoverableKeyException,
  utf8,
} from 'jca-ts';
import { expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import {
  attribute,
  bag,
  certBag,
  data,
  encryptedData,
  entryHead,
  jks,
  jksCertificate,
  pfx,
  pfxOf,
  typed,
  u32,
} from './crafted.js';
import { failure, fixture, PASSWORD, text } from './support.js';

const flipped = (name, at) =>
  fixture(name).map((byte, i, { length }) => (i === (at + length) % length ? byte ^ 1 : byte));
const replaced = (name, from, to) =>
  Buffer.from(Buffer.from(fixture(name)).toString('latin1').replaceAll(from, to), 'latin1');
const REQUEST = text('../certs/request.pem');
const pbe = (oid, count) => der.algorithm(oid, der.sequence(der.octets(new Uint8Array(8)), der.integer(count)));
const desPart = (count) => encryptedData(pbe('1.2.840.113549.1.12.1.3', count), new Uint8Array(8));
function macOutside() {
  const file = Buffer.from(fixture('jdk.p12'));
  file.writeUInt16BE(7 + file.readUInt16BE(9), 2);
  return file;
}
const nested = (depth) => (depth ? bag(6, der.sequence(nested(depth - 1))) : certBag('root'));

test.each(['jdk.p12', 'jdk.jks', 'jdk.jceks', 'client-encrypted.pem'])('a wrong password for %s', (file) => {
  const error = failure(() => KeyStore.open(fixture(file), 'hunter2'));
  expect(error).toBeInstanceOf(IOException);
  expect(error.cause).toBeInstanceOf(UnrecoverableKeyException);
  expect(error.message).toBe('The keystore password is incorrect.');
});

test.each([
  ['a cut PKCS#12 file', fixture('jdk.p12').subarray(0, 900), /is damaged: it is cut short/],
  ['an altered PKCS#12 file', flipped('jdk.p12', -300), /is damaged: this password opens its contents/],
  ['a cut JKS file', fixture('jdk.jks').subarray(0, -1), /is damaged: it is cut short/],
  ['an altered JKS file', flipped('jdk.jks', -30), /the file is damaged/],
  ['an altered JKS file with no key', jks([]).fill(0, 20), /incorrect, or the file has been altered/],
  ['a JKS count that is too high', Buffer.concat([u32(0xfeedfeed), u32(2), u32(2 ** 32 - 1)]), /is damaged/],
  ['a JKS version', jks([], { version: 3 }), /version is 3/],
  ['a PEM block that lost a line', utf8(text('root.pem').replace(/\n.{64}/, '')), /is damaged: .* line 1/],
  ['a MAC that a shorter length leaves outside', macOutside(), /is damaged: its MAC lies outside/],
  ['PEM with a NUL', utf8(text('root.pem').replace('MII', 'M\0II')), /PEM text with NUL/],
  [
    'PEM in two encodings',
    Buffer.concat([fixture('root.pem'), Buffer.from(text('issuer.pem'), 'utf16le')]),
    /with NUL/,
  ],
  ['an empty file', new Uint8Array(0), /^Unrecognized keystore format.*empty/],
  ['a public key', fixture('server-public.pem'), /^Unrecognized keystore format.*public key/],
  ['a Git LFS pointer', utf8('version https://git-lfs.github.com/spec/v1\noid sha256:00\n'), /Git LFS/],
  ['a BKS store', Buffer.concat([u32(2), u32(20), new Uint8Array(40)]), /BKS/],
  ['a file read as text', utf8(Buffer.from(fixture('jdk.p12')).toString()), /text conversion/],
  ['a file with CRLF for LF', replaced('jdk.jks', '\n', '\r\n'), /text conversion/],
  [
    'a request labelled as a certificate',
    utf8(REQUEST.replaceAll(' REQUEST', '')),
    /seems to be a certificate request/,
  ],
  ['a PKCS#12 file with CRLF for LF', replaced('jdk.p12', '\n', '\r\n'), /text conversion/],
  ['a PKCS#12 file with LF for CR', replaced('jdk.p12', '\r', '\n'), /text conversion/],
  ['a JKS file with spaces for zeros', replaced('jdk.jks', '\0', ' '), /text conversion/],
  [
    'an unknown cipher',
    pfxOf([encryptedData(pbe('1.2.3.4', 1), new Uint8Array(8))]),
    /unsupported algorithm.*1\.2\.3\.4/,
  ],
  [
    'encryption to a key pair',
    pfxOf([typed('1.2.840.113549.1.7.3', new Uint8Array(1))]),
    /unsupported algorithm.*key pair/,
  ],
  ['too many iterations', pfxOf([desPart(5_000_001)]), /setLimits\(\{ iterations/],
  ['too many iterations in all', pfxOf(Array(11).fill(desPart(5_000_000))), /setLimits\(\{ totalIterations/],
  ['bags nested too deep', pfx(nested(30)), /setLimits\(\{ nestingDepth/],
])('%s is refused by its cause', (_, file, message) => {
  const error = failure(() => KeyStore.open(file, PASSWORD));
  expect(error).toBeInstanceOf(IOException);
  expect(error.message).toMatch(message);
});

test.each([
  ['PKCS12', 'jdk.jceks'],
  ['JCEKS', 'jdk.p12'],
  ['JKS', 'root.pem'],
])('the type %s refuses %s, and keeps what it had', (type, file) => {
  const store = KeyStore.getInstance(type);
  store.load(fixture('jdk.jks'), PASSWORD);
  expect(() => store.load(fixture(file), PASSWORD)).toThrow(/KeyStore.open/);
  expect(() => store.load(fixture('jdk.jks'), 'wrong')).toThrow(IOException);
  expect([store.getType(), store.aliases().sort()]).toEqual(['JKS', ['client', 'root']]);
});

test('a key under an unknown scheme is listed, kept, and named when asked for', () => {
  const file = pfx(bag(2, der.sequence(pbe('1.2.3.4', 1), der.octets(new Uint8Array(8)))));
  const store = KeyStore.open(KeyStore.open(file, PASSWORD).store(PASSWORD), PASSWORD);
  expect(store.getProtection().keys[0].scheme.algorithm).toBe('1.2.3.4');
  expect(() => store.getKey('1', PASSWORD)).toThrow(NoSuchAlgorithmException);
});

test('a damaged MAC can be passed over on request', () => {
  const store = KeyStore.open(flipped('jdk.p12', -10), PASSWORD, { integrityPassword: null });
  expect([store.size(), store.getProtection().verified]).toEqual([3, false]);
});

test.each(['jdk.p12', 'jdk.jks', 'jdk.jceks'])('%s opens as base64 text', (file) => {
  const base64 = toBase64(fixture(file));
  const expected = KeyStore.open(fixture(file), PASSWORD).aliases();
  const certutil = utf8(`-----BEGIN CERTIFICATE-----\r\n${base64}\r\n-----END CERTIFICATE-----\r\n`);
  for (const form of [
    utf8(`${base64}\n`),
    utf8(toBase64(utf8(base64))),
    certutil,
    Buffer.from(`\ufeff${base64.replace(/.{76}/g, '$&\r\n')}`, 'utf16le'),
  ]) {
    expect(KeyStore.open(form, PASSWORD).aliases()).toEqual(expected);
  }
});

test('a format is told from a large file in any wrapping', () => {
  const padded = toBase64(Buffer.concat([fixture('jdk.jceks'), new Uint8Array(100_000)]));
  for (const form of [`"${padded}"`, padded.replace(/.{75}/g, '$&\\n'), toBase64(utf8(padded))]) {
    expect(KeyStore.open(utf8(form), PASSWORD).getType()).toBe('JCEKS');
  }
  const late = `${'# A comment\n'.repeat(10_000)}${text('root.pem')}`;
  expect(KeyStore.open(utf8(late)).size()).toBe(1);
});

test('the size limit and the strict policy apply', () => {
  Security.setPolicy('strict');
  expect(() => KeyStore.open(fixture('jdk.jks'), PASSWORD)).toThrow(/strict policy/);
  expect(KeyStore.open(fixture('jdk.p12'), PASSWORD).size()).toBe(3);
  Security.setLimits({ fileSize: 100 });
  expect(() => KeyStore.open(fixture('jdk.jks'), PASSWORD)).toThrow(/fileSize/);
});

test('an integrity password needs something to check', () => {
  for (const file of [pfx(certBag('root')), fixture('root.pem')]) {
    expect(() => KeyStore.open(file, null, { integrityPassword: PASSWORD })).toThrow(/has no integrity check/);
  }
});

test('bytes after a JKS file do not turn a wrong password into damage', () => {
  const file = Buffer.concat([fixture('jdk.jks'), new Uint8Array(9)]);
  expect(() => KeyStore.open(file, 'wrong')).toThrow('The keystore password is incorrect.');
});

test('unmarked certificates are no anchors while a key may be hidden', () => {
  const store = KeyStore.open(pfxOf([desPart(1), data(der.sequence(certBag('root')))]));
  expect([store.size(), store.getTrustAnchors()]).toEqual([1, []]);
});

test('a count past the limit is refused before any other work', () => {
  const unusable = encryptedData(pbe('1.2.840.113549.1.12.1.3', 1), new Uint8Array(7));
  expect(() => KeyStore.open(pfxOf([unusable, desPart(5_000_001)]), PASSWORD)).toThrow(/setLimits/);
});

// Each starts with a damaged item, so the limit is named only if the count comes before the reading.
const many = (first, item) => Buffer.concat([first, Buffer.alloc(10_001 * item.length, item)]);
const [BROKEN, TINY] = [der.sequence(), bag('1.2', der.nothing())];

test.each([
  ['bags', () => pfx(many(BROKEN, TINY))],
  ['nested bags', () => pfx(BROKEN, bag(6, der.sequence(many(TINY, TINY))))],
  ['attributes', () => pfx(BROKEN, bag(1, BROKEN, { extra: Buffer.alloc(7 * 130_000, attribute('1.2')) }))],
  ['PEM blocks', () => many(utf8('--BEGIN A--\n!\n--END A--\n'), utf8('--BEGIN A--\n--END A--\n'))],
  ['JKS entries', () => jks(Array(10_001).fill([entryHead(9, 'a'), jksCertificate(BROKEN)]))],
])('a flood of %s is refused at once', (_, make) => {
  Security.setLimits({ fileSize: 2 ** 20 });
  expect(() => KeyStore.open(make(), PASSWORD)).toThrow(/has (more than 10000 keys|too many ASN.1 elements).*fileSize/);
});

test('the caller may reuse its buffer', () => {
  const bytes = fixture('jdk.jks');
  const store = KeyStore.open(bytes, PASSWORD);
  bytes.fill(0);
  expect(store.getKey('client', PASSWORD).getAlgorithm()).toBe('EC');
});
