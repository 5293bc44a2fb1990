import { concatBytes } from '../../src/bytes.js';
import { Cipher, InvalidKeyException, IvParameterSpec, type Provider, SecretKeySpec } from '../../src/index.js';
import type { Suite, VectorCase } from '../case.js';
import { readRecords } from '../formats/nist.js';
import type { VectorRecord } from '../formats/record.js';
import { expectBytes, Mismatch, optional } from '../verdicts.js';
import { casesOf, type RecordCheck } from './fixtures.js';

function keyOf(record: VectorRecord): Uint8Array {
  if (record.has('Key')) return record.bytes('Key');
  return concatBytes(['KEY1', 'KEY2', 'KEY3'].map((name) => record.bytes(name, 'KEYs')));
}

function start(record: VectorRecord, transformation: string, mode: number, provider: Provider | undefined): Cipher {
  const cipher = Cipher.getInstance(transformation, provider);
  const iv = record.has('IV') && !transformation.includes('/ECB/') ? new IvParameterSpec(record.bytes('IV')) : null;
  const key = keyOf(record);
  optional(key.length < 5, 'Java takes no RC2 key below 40 bits.', InvalidKeyException, () =>
    cipher.init(mode, new SecretKeySpec(key, transformation.split('/')[0]), iv),
  );
  return cipher;
}

const knownAnswer: RecordCheck = (record, transformation, provider) => {
  const encrypter = start(record, transformation, Cipher.ENCRYPT_MODE, provider);
  const [plain, sealed] = [record.bytes('Plaintext', 'In'), record.bytes('Ciphertext', 'Out')];
  expectBytes('The ciphertext', encrypter.doFinal(plain), sealed);
  const decrypter = start(record, transformation, Cipher.DECRYPT_MODE, provider);
  const cut = Math.floor(sealed.length / 3);
  expectBytes(
    'The plaintext',
    concatBytes([decrypter.update(sealed, 0, cut), decrypter.doFinal(sealed.subarray(cut))]),
    plain,
  );
};

/**
 * One record of a Monte Carlo test (AESAVS 6.4; SP 800-20 5). In every mode the input stream is the first text, then
 * perhaps the IV, then what the cipher has put out: its output itself, or for two DES cases its keystream.
 */
const monteCarlo: RecordCheck = (record, transformation, provider) => {
  const [name, mode] = transformation.split('/');
  const encrypt = record.section === 'ENCRYPT';
  const cipher = start(record, transformation, encrypt ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE, provider);
  const [first, expected] = (encrypt ? ['Plaintext', 'Ciphertext'] : ['Ciphertext', 'Plaintext']).map((field) =>
    record.bytes(field),
  );
  const des = name !== 'AES';
  const feedsIv = mode !== 'ECB' && (!des || encrypt || mode === 'OFB');
  const feedsKeystream = des && (mode === 'OFB' || (mode.startsWith('CFB') && !encrypt));

  const total = first.length * (des ? 10_000 : 1_000);
  let input = feedsIv ? concatBytes([first, record.bytes('IV')]) : first;
  for (let left = total; ; left -= input.length) {
    if (left <= input.length) {
      expectBytes('The last output', cipher.doFinal(input, 0, left).subarray(-first.length), expected);
      return;
    }
    const output = cipher.update(input);
    if (output.length !== input.length) throw new Mismatch('update held back whole blocks, with no padding to remove.');
    if (feedsKeystream) for (let i = 0; i < output.length; i++) output[i] ^= input[i];
    input = output;
  }
};

function cases(text: string, cipher: string, mode: string, check: RecordCheck = knownAnswer): Iterable<VectorCase> {
  const records = readRecords(text, ['Ciphertext', 'Out'], text.includes('\nOut = '));
  const name = (record: VectorRecord): string =>
    `${record.section === 'TripleDES' ? 'DESede' : cipher}/${mode.toUpperCase()}/NoPadding`;
  return casesOf(records, name, check);
}

const CIPHER_BY_PREFIX: Readonly<Record<string, string>> = { bf: 'Blowfish', idea: 'IDEA', rc2: 'RC2', des: 'DES' };

/** Block ciphers in the unauthenticated modes. */
export const BLOCK_CIPHER_SUITES: readonly Suite[] = [
  {
    pattern: /\/(T?)(ECB|CBC|OFB|CFB\d+)(?:(MCT|Monte)|GFSbox|KeySbox|Var|MMT|invperm|permop|subtab|var)\w*\.rsp$/,
    cases: (text, [, triple, mode, chained]) =>
      cases(text, triple ? 'DESede' : 'AES', mode, chained ? monteCarlo : knownAnswer),
  },
  { pattern: /aes-\d+-ctr\.txt$/, cases: (text) => cases(text, 'AES', 'CTR') },
  {
    pattern: /\/(bf|idea|rc2)-(ecb|cbc|cfb|ofb)\.txt$/,
    cases: (text, [, name, mode]) => cases(text, CIPHER_BY_PREFIX[name], mode),
  },
  { pattern: /\/(des|rc2)\.vec$/, cases: (text, [, name]) => cases(text, CIPHER_BY_PREFIX[name], 'ECB') },
];
