import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { InvalidParameterException } from 'jca-ts';
import { Pkcs11Provider } from 'jca-ts/providers/pkcs11';
import { expect, test } from 'vitest';
import { checkConfig } from '../../providers/pkcs11/config.js';
import { readConfig } from '../../providers/pkcs11/config-file.js';
import { scratchFolder } from '../support/tools.js';

const file = join(scratchFolder(), 'token.cfg');

function read(content) {
  writeFileSync(file, content);
  return checkConfig(readConfig(file));
}

const TEXT = `# A comment
name = Büro
library = "C:\\\\Program Files\\\\p11 #1.dll" // another
description = The office token
slot = 0x1f
showInfo = false
attributes = compatibility
disabledMechanisms = {
  CKM_AES_ECB # not this
  CKM_VENDOR_THING
}
attributes(generate, CKO_PRIVATE_KEY, *) =
{
  CKA_TOKEN = true  CKA_EXTRACTABLE=null
  CKA_ID = 0h01ff
  CKA_LABEL = "a key"
}
`;
const SETTINGS = {
  name: 'Büro',
  library: 'C:\\Program Files\\p11 #1.dll',
  description: 'The office token',
  slot: 31n,
  disabledMechanisms: ['CKM_AES_ECB', 'CKM_VENDOR_THING'],
  attributes: [
    {
      operation: 'generate',
      keyClass: 'CKO_PRIVATE_KEY',
      values: { CKA_TOKEN: true, CKA_EXTRACTABLE: null, CKA_ID: Uint8Array.of(1, 255), CKA_LABEL: 'a key' },
    },
  ],
};

test.each([
  ['clean', TEXT],
  ['a byte-order mark and CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
  ['indentation and no final newline', TEXT.replaceAll('\n', ' \n\t').trimEnd()],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE with no mark', Buffer.from(TEXT, 'utf16le')],
])('a SunPKCS11 file is read: %s', (_, content) => {
  expect(read(content)).toEqual(SETTINGS);
});

test('settings can follow -- in place of a path, and a library may use Java properties', () => {
  expect(readConfig(`--name=a\\nlibrary=$\{user.home}/p11.so`)).toMatchObject({ library: `${homedir()}/p11.so` });
});

const BASE = 'name = a\nlibrary = b\n';

test.each([
  ['name = a', /needs a library/],
  ['library = b\nname =', /needs text as its name/],
  [`${BASE}slotlistindex = 1`, /unknown setting "slotlistindex"/],
  [`${BASE}\n\nslot = one`, /Line 5 .*"one" is not a whole number/],
  [`${BASE}name = b`, /Line 3 .*name is set twice/],
  [`${BASE}slot = 1\nslotListIndex = 1`, /only one of slot/],
  [`${BASE}enabledMechanisms = { CKM_RSA_PKCS`, /Line 3 .*has no }/],
  [`${BASE}enabledMechanisms = { RSA }`, /names such as CKM_RSA_PKCS/],
  [`${BASE}attributes(make,*,*) = { CKA_TOKEN = true }`, /rules for generate or import/],
  [`${BASE}attributes(*,*,*) = { CKA_TOKEN }`, /CKA_NAME = value/],
  [Buffer.from(`# é\n${BASE}tokenLabel = Büro`, 'latin1'), /Line 4 .*Save the file as UTF-8/],
  [`${BASE}nssModule = fips`, /NSS/],
  ['name = a\nlibrary = $' + '{java.home}/x', /Java property "java.home"/],
  ['\u0000\u0001binary', /Line 1 .*expected "setting = value"/],
  ['a'.repeat(2 ** 20), /expected "setting = value"/],
  ['a'.repeat(2 ** 20 + 1), /larger than/],
])('mistake %# is named', (content, message) => {
  expect(() => read(content)).toThrow(InvalidParameterException);
  expect(() => read(content)).toThrow(message);
});

test('a missing file or configuration is named', () => {
  expect(() => new Pkcs11Provider(`${file}.absent`)).toThrow(/configuration file ".*absent" does not exist/);
  expect(() => new Pkcs11Provider(undefined)).toThrow(/is missing.*-providerarg/);
  expect(() => new Pkcs11Provider({ name: 'a', library: 'b', slot: -1 })).toThrow(/whole number, 0 or more/);
});

test('a misspelt rule is refused, since it would apply to every key', () => {
  const attributes = [{ keytype: 'CKK_AES', values: { CKA_EXTRACTABLE: true } }];
  expect(() => new Pkcs11Provider({ name: 'a', library: 'b', attributes })).toThrow(/with only an operation/);
});

test('an altered file gives settings or our exception', () => {
  const place = fc.nat(TEXT.length);
  const change = fc.property(place, fc.nat(20), fc.string({ maxLength: 4 }), (at, cut, added) => {
    let settings: object;
    try {
      settings = checkConfig(readConfig(`--${TEXT.slice(0, at)}${added}${TEXT.slice(at + cut)}`));
    } catch (error) {
      return error instanceof InvalidParameterException;
    }
    return typeof settings.name === 'string' && typeof settings.library === 'string';
  });
  fc.assert(change, { seed: 11, numRuns: 1000 });
});
