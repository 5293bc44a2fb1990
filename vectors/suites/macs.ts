import { concatBytes, equalBytes } from '../../src/bytes.js';
import { type AlgorithmParameterSpec, IvParameterSpec, Mac, SecretKeySpec } from '../../src/index.js';
import type { Suite } from '../case.js';
import { readRecords } from '../formats/nist.js';
import type { VectorRecord } from '../formats/record.js';
import { expectBytes, expectVerdict } from '../verdicts.js';
import { casesOf, innerName, type RecordCheck, updateInPieces } from './fixtures.js';

const ANSWERS: readonly string[] = ['MD', 'Mac', 'Output', 'Tag', 'Out'];
const HMAC_BY_LENGTH: Readonly<Record<string, string>> = {
  20: 'SHA1',
  28: 'SHA224',
  32: 'SHA256',
  48: 'SHA384',
  64: 'SHA512',
};

function keyOf(record: VectorRecord): Uint8Array {
  return record.has('Key1')
    ? concatBytes(['Key1', 'Key2', 'Key3'].map((name) => record.bytes(name)))
    : record.bytes('Key');
}

const check =
  (label: (algorithm: string) => string, params?: (record: VectorRecord) => AlgorithmParameterSpec): RecordCheck =>
  (record, algorithm, provider) => {
    const mac = Mac.getInstance(algorithm, provider);
    mac.init(new SecretKeySpec(keyOf(record), label(algorithm)), params?.(record));
    const message = record.bytes('Msg', 'Message', 'In');
    updateInPieces(mac, record.find('Mlen') === '0' ? message.subarray(0, 0) : message);
    const expected = record.bytes(...ANSWERS);
    // Only NIST's files, which state a Tlen, cut the tag.
    const actual = mac.doFinal().subarray(0, record.has('Tlen') ? expected.length : undefined);
    if (record.valid) expectBytes('The MAC', actual, expected);
    else expectVerdict(false, [], () => equalBytes(actual, expected));
  };

const ownName = check((algorithm) => algorithm);

/** HMAC, CMAC, GMAC and Poly1305. */
export const MAC_SUITES: readonly Suite[] = [
  {
    pattern: /rfc-(?:2202|2286|4231)-(\w+)\.txt$/,
    cases: (text, [, hash]) => casesOf(readRecords(text, ANSWERS), `Hmac${innerName(hash)}`, ownName),
  },
  {
    pattern: /\/HMAC\.rsp$/,
    cases: (text) =>
      casesOf(readRecords(text, ANSWERS), (record) => `Hmac${HMAC_BY_LENGTH[record.text('L')]}`, ownName),
  },
  {
    pattern: /(?:CMAC(?:Gen|Ver)|nist-800-38b-)(AES|TDES|3des)\w*\.(?:rsp|txt)$/i,
    cases: (text, [, name]) => {
      const cipher = /aes/i.test(name) ? 'AES' : 'DESede';
      return casesOf(
        readRecords(text, ANSWERS),
        `${cipher}CMAC`,
        check(() => cipher),
      );
    },
  },
  {
    pattern: /gmac\.vec$/,
    cases: (text) =>
      casesOf(
        readRecords(text, ANSWERS, true),
        'AESGMAC',
        check(
          () => 'AES',
          (record) => new IvParameterSpec(record.bytes('IV')),
        ),
      ),
  },
  { pattern: /\/poly1305\/[^/]+\.txt$/, cases: (text) => casesOf(readRecords(text, ANSWERS), 'Poly1305', ownName) },
];
