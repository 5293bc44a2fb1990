import { Capability, DrbgConfiguration, DrbgParameters, fromHex, SecureRandom } from '../../src/index.js';
import type { Suite } from '../case.js';
import { readRecords } from '../formats/nist.js';
import { expectBytes, Mismatch } from '../verdicts.js';
import { casesOf, type RecordCheck } from './fixtures.js';

type Mechanism = 'Hash_DRBG' | 'HMAC_DRBG' | 'CTR_DRBG';

/** DRBGVS 6.2: instantiate, perhaps reseed, then generate twice. The answer is the second output. */
const check =
  (mechanism: Mechanism): RecordCheck =>
  (record, _name, provider) => {
    const entropy = ['EntropyInput', 'EntropyInputReseed', 'EntropyInputPR'].flatMap((name) => record.all(name));
    const configuration = new DrbgConfiguration({
      mechanism,
      algorithm: record.section.split(' ')[0],
      derivationFunction: !record.section.endsWith('no df'),
      capability: Capability.PR_AND_RESEED,
      personalizationString: record.bytes('PersonalizationString'),
      nonce: record.bytes('Nonce'),
      entropySource: () => {
        const next = entropy.shift();
        if (next === undefined) throw new Mismatch('The generator drew more entropy than the vector has.');
        return fromHex(next);
      },
    });
    const random = SecureRandom.getInstance('DRBG', configuration, provider);
    if (record.has('EntropyInputReseed'))
      random.reseed(DrbgParameters.reseed(false, record.bytes('AdditionalInputReseed')));
    const expected = record.bytes('ReturnedBits');
    const output = new Uint8Array(expected.length);
    for (const additional of record.all('AdditionalInput')) {
      random.nextBytes(output, DrbgParameters.nextBytes(-1, record.has('EntropyInputPR'), fromHex(additional)));
    }
    expectBytes('The second output', output, expected);
  };

/** The generators of SP 800-90A. */
export const DRBG_SUITES: readonly Suite[] = [
  {
    pattern: /\/((?:Hash|HMAC|CTR)_DRBG)\.rsp$/,
    cases: (text, [, mechanism]) =>
      casesOf(
        readRecords(text, ['ReturnedBits']),
        (record) => `${mechanism} ${record.section}`,
        check(mechanism as Mechanism),
      ),
  },
];
