import {
  HKDFParameterSpec,
  KDF,
  type KeySpec,
  PBEKeySpec,
  PKCS12KDFParameterSpec,
  type Provider,
  ScryptKeySpec,
  SecretKeyFactory,
  SecretKeySpec,
  Security,
  utf8,
  X963KDFParameterSpec,
} from '../../src/index.js';
import type { Suite } from '../case.js';
import { readRecords } from '../formats/nist.js';
import type { VectorRecord } from '../formats/record.js';
import { expectBytes } from '../verdicts.js';
import { casesOf, innerName, type RecordCheck } from './fixtures.js';

/** The hash in a record's field, or in a header such as `HKDF(HMAC(SHA-256))`. */
const hashOf = (record: VectorRecord): string =>
  innerName(record.find('Hash') ?? /SHA-\d+/.exec(record.section)?.[0] ?? 'SHA1');

/** The RFCs give passwords and salts as text, with `\0` for a zero byte. */
const plainText = (record: VectorRecord, ...names: string[]): string => record.text(...names).replaceAll('\\0', '\0');

const hkdf: RecordCheck = (record, algorithm, provider) => {
  const engine = KDF.getInstance(algorithm, provider);
  const optional = (...names: string[]): Uint8Array =>
    record.find(...names) ? record.bytes(...names) : new Uint8Array(0);
  const [secret, salt, info] = [record.bytes('Secret', 'IKM'), optional('Salt'), optional('Label', 'info')];
  const expected = record.bytes('Output', 'OKM');
  const extract = HKDFParameterSpec.ofExtract().addIKM(secret).addSalt(salt);
  // Botan's expand-only cases pass the info as the salt.
  const spec = record.section.startsWith('HKDF-Expand')
    ? HKDFParameterSpec.expandOnly(
        new SecretKeySpec(secret, 'Generic'),
        Uint8Array.of(...info, ...salt),
        expected.length,
      )
    : record.section.startsWith('HKDF-Extract')
      ? extract.extractOnly()
      : extract.thenExpand(info, expected.length);
  expectBytes('The output', engine.deriveData(spec), expected);
};

function expectSecret(algorithm: string, provider: Provider | undefined, spec: KeySpec, expected: Uint8Array): void {
  expectBytes('The key', SecretKeyFactory.getInstance(algorithm, provider).generateSecret(spec).getEncoded(), expected);
}

const pbkdf2: RecordCheck = (record, algorithm, provider) => {
  const expected = record.bytes('Output', 'Derived_Key');
  const salt = record.has('Password') ? utf8(plainText(record, 'Salt')) : record.bytes('Salt');
  const spec = new PBEKeySpec(
    plainText(record, 'Password', 'Passphrase'),
    salt,
    record.number('Iterations'),
    8 * expected.length,
  );
  expectSecret(algorithm, provider, spec, expected);
};

const scrypt: RecordCheck = (record, algorithm, provider) => {
  const expected = record.bytes('Derived_Key');
  const [n, r, p] = ['N', 'r', 'p'].map((name) => record.number(name));
  const spec = new ScryptKeySpec(
    plainText(record, 'Password'),
    utf8(plainText(record, 'Salt')),
    n,
    r,
    p,
    8 * expected.length,
  );
  // RFC 7914's last vector takes 1 GiB. The limit is raised for this one synchronous call.
  const { kdfMemory } = Security.getLimits();
  Security.setLimits({ kdfMemory: Math.max(kdfMemory, 2 ** 30 + 2 ** 20) });
  try {
    expectSecret(algorithm, provider, spec, expected);
  } finally {
    Security.setLimits({ kdfMemory });
  }
};

const pkcs12: RecordCheck = (record, algorithm, provider) => {
  const expected = record.bytes('Output');
  const purpose = Number(/,(\d)\)/.exec(record.section)?.[1]);
  const spec = new PKCS12KDFParameterSpec(
    record.text('Passphrase'),
    record.bytes('Salt'),
    record.number('Iterations'),
    purpose,
    expected.length,
  );
  expectBytes('The output', KDF.getInstance(algorithm, provider).deriveData(spec), expected);
};

const x963: RecordCheck = (record, algorithm, provider) => {
  const expected = record.bytes('key_data');
  const spec = new X963KDFParameterSpec(record.bytes('Z'), record.bytes('SharedInfo'), expected.length);
  expectBytes('The output', KDF.getInstance(algorithm, provider).deriveData(spec), expected);
};

const pbkdf2Name = (record: VectorRecord): string =>
  record.section.includes('CMAC') ? 'PBKDF2WithBlowfishCMAC' : `PBKDF2WithHmac${hashOf(record)}`;

/** Key derivation functions. */
export const DERIVATION_SUITES: readonly Suite[] = [
  {
    pattern: /\/[^/]*hkdf[^/]*\.(?:txt|vec)$/i,
    cases: (text) => casesOf(readRecords(text, ['Output', 'OKM']), (record) => `HKDF-${hashOf(record)}`, hkdf),
  },
  {
    pattern: /\/[^/]*pbkdf2[^/]*\.(?:txt|vec)$/i,
    cases: (text) => casesOf(readRecords(text, ['Output', 'Derived_Key']), pbkdf2Name, pbkdf2),
  },
  { pattern: /\/scrypt\.txt$/, cases: (text) => casesOf(readRecords(text, ['Derived_Key']), 'SCRYPT', scrypt) },
  {
    pattern: /\/pkcs12_kdf\.vec$/,
    cases: (text) => casesOf(readRecords(text, ['Output'], true), (record) => `PKCS12KDF-${hashOf(record)}`, pkcs12),
  },
  {
    pattern: /\/ansx963_2001\.txt$/,
    cases: (text) => casesOf(readRecords(text, ['key_data']), (record) => `X963KDF-${hashOf(record)}`, x963),
  },
];
