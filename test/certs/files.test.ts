import { CertificateParsingException, CRLException, IOException, Security, utf8 } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../providers/pkix/text/decode.js';
import { identify } from '../../providers/pkix/text/identify.js';
import { readPem, writePem } from '../../providers/pkix/text/pem.js';
import { derOf, factory, fixture, keyPair } from './support.js';

const SOURCE = { what: 'The file', Exception: IOException };
const [leaf, root] = [derOf('leaf.pem'), derOf('root.pem')];
const pem = `${fixture('leaf.pem')}${fixture('root.pem')}`;
const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const read = (input) => factory().generateCertificates(typeof input === 'string' ? utf8(input) : input);

describe('files as people have them', () => {
  test.each(
    Object.entries({
      clean: pem,
      'a byte-order mark': `\ufeff${pem}`,
      'two files with marks, joined': `\ufeff${fixture('leaf.pem')}\ufeff${fixture('root.pem')}`,
      'UTF-16LE': utf16(`\ufeff${pem}`),
      'UTF-16BE': utf16(`\ufeff${pem}`).swap16(),
      'UTF-16LE with no mark': utf16(pem),
      'UTF-16BE with no mark': utf16(pem).swap16(),
      'UTF-32': Uint32Array.from(`\ufeff${pem}`, (character) => character.codePointAt(0)),
      CRLF: pem.replaceAll('\n', '\r\n'),
      CR: pem.replaceAll('\n', '\r'),
      'indentation and trailing spaces': `ca: |\n${pem.replace(/^.+/gm, '\t  $&  ')}`,
      'no final newline': pem.trim(),
      'no newline between blocks': pem.replace('-\n-', '--'),
      'a final NUL': `${pem}\0`,
      'lines joined by a shell': pem.replaceAll('\n', ' '),
      'Latin-1 text between blocks': Buffer.from(pem.replaceAll('-----B', 'Bag Attributes\n  name: é\n$&'), 'latin1'),
      'a block commented out': `${pem.replace(/^/gm, '# ')}\n${pem}`,
      'literal \\n': pem.replaceAll('\n', '\\n'),
      'literal \\n after trailing spaces': pem.replace(/^.+/gm, '  $&   ').replaceAll('\n', '\\n'),
      'PEM in base64, twice': base64(utf8(base64(utf8(pem)))),
      JSON: JSON.stringify({ ca: pem.replaceAll('\n', '\r\n') }).replaceAll('/', '\\/'),
      'long dashes': pem.replaceAll('-----', '——-'),
      'other blocks first': `${fixture('request.pem')}${fixture('crl.pem')}${pem}`,
      'PEM in base64': base64(utf8(pem)),
      'joined DER': Buffer.concat([leaf, root, utf8('\n')]),
      'base64 with no armour': base64(Buffer.concat([leaf, root])).replace(/.{76}/g, '$&\r\n'),
      'PKCS#7 in PEM': fixture('bundle.p7b'),
      'PKCS#7 in DER': derOf('bundle.p7b'),
      'PKCS#7 of indefinite length': Uint8Array.of(0x30, 0x80, ...derOf('bundle.p7b').subarray(4), 0, 0),
      'PKCS#7 labelled as a certificate': `${fixture('bundle.p7b')}`.replaceAll('PKCS7', 'CERTIFICATE'),
    }),
  )('%s', (_, input) => {
    expect(read(input).map((each) => each.getEncoded())).toEqual([leaf, root]);
  });

  test.each([
    ['cut short', pem.slice(0, -40), /"CERTIFICATE" at line \d\d has no END line/],
    ['with no start', pem.slice(40), /has no BEGIN line/],
    ['with a foreign character', pem.replace('MII', 'M*I'), /at line 1 is not valid base64/],
    ['with a line missing', pem.split('\n').toSpliced(3, 1).join('\n'), /line 1 has lost or gained bytes/],
    ['with another end', pem.replace('END CERTIFICATE', 'END X509 CRL'), /ends as "X509 CRL"/],
    ['with bytes after DER', Buffer.concat([leaf, utf8('junk')]), new RegExp(`from byte ${leaf.length}`)],
  ])('a file %s is refused, not read in part', (_, input, message) => {
    expect(() => read(input)).toThrow(message);
  });

  test('the first object is read alone, and no bytes are an empty list', () => {
    expect(
      factory()
        .generateCertificate(Buffer.concat([leaf, utf8('junk')]))
        .getEncoded(),
    ).toEqual(leaf);
    expect(factory().generateCRL(fixture('bundle.p7b')).getEncoded()).toEqual(derOf('crl.pem'));
    expect(read('')).toEqual([]);
    expect(() => factory().generateCertificate(utf8(''))).toThrow(/seems to be empty/);
    expect(() => factory().generateCertificate(pem)).toThrow(/utf8\(\)/);
  });

  test('a file past the limit is refused', () => {
    Security.setLimits({ fileSize: 100 });
    expect(() => read(leaf)).toThrow(/setLimits\({ fileSize }\)/);
  });

  test('text keeps its characters, and binary data is no text', () => {
    expect(decodeText(utf16('\ufeffpässwörd\r\n'))).toBe('pässwörd\r\n');
    expect(decodeText(utf8('\ufeffpä'))).toBe('pä');
    expect(decodeText(leaf)).toBeUndefined();
  });
});

describe('PEM', () => {
  test('is written as OpenSSL writes it', () => {
    expect(writePem('CERTIFICATE', leaf)).toBe(`${fixture('leaf.pem')}`);
  });

  test.each(['\n', '\r\n', ' ', '\\n'])('keeps headers, with lines that end in %j', (end) => {
    const text = '-----BEGIN K-----\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00FF\n\nAQID\n-----END K-----\n';
    const headers = { 'Proc-Type': '4,ENCRYPTED', 'DEK-Info': 'AES-128-CBC,00FF' };
    const [block] = readPem(text.replaceAll('\n', end), SOURCE);
    expect([block.label, Object.fromEntries(block.headers), [...block.der]]).toEqual(['K', headers, [1, 2, 3]]);
    expect(writePem('K', block.der, headers)).toBe(text);
  });
});

describe('a file of the wrong kind', () => {
  const keys = keyPair();
  const withCrlf = (bytes) => Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
  const hex = (text) => Buffer.from(text, 'hex');

  test.each([
    ['request', fixture('request.pem'), /certificate request/],
    ['request', derOf('request.pem'), /certificate request/],
    ['crl', derOf('crl.pem'), /revocation list/],
    ['private-key', keys.getPrivate().getEncoded(), /private key/],
    ['public-key', utf8(base64(keys.getPublic().getEncoded())), /public key/],
    ['jks', hex('feedfeed0000000200000000'), /JKS/],
    ['jceks', hex('cececece0000000200000000'), /JCEKS/],
    ['bks', hex('0000000200000014abcd'), /BKS/],
    ['pkcs12', hex('3014020103300f06092a864886f70d010701a0020400'), /PKCS#12/],
    ['lfs', utf8('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n'), /git lfs pull/],
    ['markup', utf8('<!DOCTYPE html><title>404</title>'), /HTML/],
    ['ssh', utf8('ssh-ed25519 AAAAC3NzaC1lZDI1NTE5 me'), /SSH/],
    ['text', utf8('these are some plain words of ours'), /plain text/],
    ['base64', utf8(`data:\n  tls.crt: ${base64(leaf)}`), /other text around it/],
    ['base64', utf8(base64(leaf).slice(0, 101)), /base64 that is cut short/],
    ['spoiled', hex('feedfeed020101'), /text conversion/],
    ['truncated', leaf.subarray(0, 300), /cut short/],
    ['spoiled', utf8(Buffer.from(leaf).toString('utf8')), /text conversion/],
    ['spoiled', utf8(Buffer.from(leaf).toString('latin1')), /text conversion/],
    ['spoiled', utf16(`\ufeff${Buffer.from(leaf).toString('latin1')}`), /text conversion/],
    ['spoiled', withCrlf(leaf), /text conversion/],
  ])('%s', (kind, bytes, message) => {
    expect(identify(bytes)).toBe(kind);
    expect(() => read(bytes)).toThrow(CertificateParsingException);
    expect(() => read(bytes)).toThrow(message);
  });

  test('a label does not hide what a block holds', () => {
    expect(() => read(writePem('CERTIFICATE', derOf('request.pem')))).toThrow(/certificate request/);
    expect(
      factory()
        .generateCRL(utf8(writePem('CERTIFICATE', derOf('crl.pem'))))
        .getEncoded(),
    ).toEqual(derOf('crl.pem'));
    expect(() => factory().generateCRL(leaf)).toThrow(CRLException);
  });
});
