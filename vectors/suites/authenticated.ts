import { concatBytes } from '../../src/bytes.js';
import {
  AEADBadTagException,
  type AlgorithmParameterSpec,
  BadPaddingException,
  Cipher,
  GCMParameterSpec,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
  IvParameterSpec,
  type Provider,
  SecretKeySpec,
} from '../../src/index.js';
import type { Suite } from '../case.js';
import { readRecords } from '../formats/nist.js';
import { expectBytes, expectVerdict, Mismatch, optional } from '../verdicts.js';
import { casesOf, type RecordCheck } from './fixtures.js';

interface Sealed {
  readonly key: SecretKeySpec;
  readonly params: AlgorithmParameterSpec | null;
  readonly aad?: Uint8Array;
  readonly sealed: Uint8Array;
  /** Missing in a case to reject. */
  readonly plain: Uint8Array | false;
}

function checkSealed(
  algorithm: string,
  provider: Provider | undefined,
  { key, params, aad, sealed, plain }: Sealed,
): void {
  const start = (mode: number): Cipher => {
    const cipher = Cipher.getInstance(algorithm, provider);
    const shortTag = algorithm.includes('GCM') && params instanceof GCMParameterSpec && params.getTLen() < 96;
    optional(shortTag, 'Java takes no GCM tag below 96 bits.', InvalidAlgorithmParameterException, () =>
      cipher.init(mode, key, params),
    );
    if (aad) cipher.updateAAD(aad);
    return cipher;
  };
  const decrypter = start(Cipher.DECRYPT_MODE);
  if (decrypter.update(sealed).length) throw new Mismatch('update released plaintext before the tag was checked.');
  if (!plain) {
    expectVerdict(
      false,
      aad ? [AEADBadTagException] : [IllegalBlockSizeException, BadPaddingException],
      () => !!decrypter.doFinal(),
    );
    return;
  }
  expectBytes('The plaintext', decrypter.doFinal(), plain);
  expectBytes('The ciphertext', start(Cipher.ENCRYPT_MODE).doFinal(plain), sealed);
}

const gcm: RecordCheck = (record, algorithm, provider) =>
  checkSealed(algorithm, provider, {
    key: new SecretKeySpec(record.bytes('Key'), 'AES'),
    params: new GCMParameterSpec(record.number('Taglen'), record.bytes('IV')),
    aad: record.bytes('AAD'),
    sealed: concatBytes([record.bytes('CT'), record.bytes('Tag')]),
    plain: record.valid && record.bytes('PT'),
  });

// In NIST's CCM files an empty field is written 00, so the stated lengths rule.
const ccm: RecordCheck = (record, algorithm, provider) =>
  checkSealed(algorithm, provider, {
    key: new SecretKeySpec(record.bytes('Key'), 'AES'),
    params: new GCMParameterSpec(8 * record.number('Tlen'), record.bytes('Nonce')),
    aad: record.bytes('Adata').subarray(0, record.number('Alen')),
    sealed: record.bytes('CT'),
    plain: record.valid && record.bytes('Payload').subarray(0, record.number('Plen')),
  });

const chachaPoly: RecordCheck = (record, algorithm, provider) =>
  checkSealed(algorithm, provider, {
    key: new SecretKeySpec(record.bytes('Key'), 'ChaCha20'),
    params: new IvParameterSpec(record.bytes('Nonce', 'IV')),
    aad: record.bytes('AD', 'AAD'),
    sealed: concatBytes([record.bytes('CT', 'Ciphertext'), record.bytes('Tag')]),
    plain: record.valid && record.bytes('In', 'Plaintext'),
  });

const keyWrap: RecordCheck = (record, algorithm, provider) =>
  checkSealed(algorithm, provider, {
    key: new SecretKeySpec(record.bytes('K', 'KEK', 'Key'), 'AES'),
    params: null,
    sealed: record.bytes('C', 'Output'),
    plain: record.valid && record.bytes('P', 'Input', 'Key'),
  });

/** Authenticated encryption and key wrap. */
export const AUTHENTICATED_SUITES: readonly Suite[] = [
  {
    pattern: /\/gcm(?:En|De)crypt\w+\.rsp$/,
    cases: (text) => casesOf(readRecords(text, ['Tag']), 'AES/GCM/NoPadding', gcm),
  },
  {
    pattern: /\/(?:DVPT|VADT|VNT|VPT|VTT)\d+\.rsp$/,
    cases: (text) => casesOf(readRecords(text, ['CT']), 'AES/CCM/NoPadding', ccm),
  },
  {
    pattern: /\/chacha20-poly1305\/[^/]+\.txt$/,
    cases: (text) => casesOf(readRecords(text, ['Tag']), 'ChaCha20-Poly1305', chachaPoly),
  },
  {
    pattern: /\/(?:(KWP?)_A[DE]_\d+\.txt|(kwp)_botan\.txt|rfc3394\.vec)$/,
    cases: (text, [, nist, botan]) =>
      casesOf(readRecords(text, ['C', 'Output']), `AES/${nist ?? (botan ? 'KWP' : 'KW')}/NoPadding`, keyWrap),
  },
];
