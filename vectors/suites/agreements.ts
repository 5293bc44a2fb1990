import { equalBytes } from '../../src/bytes.js';
import {
  DHParameterSpec,
  DHPrivateKeySpec,
  DHPublicKeySpec,
  InvalidKeyException,
  InvalidKeySpecException,
  type Key,
  KeyAgreement,
  KeyPairGenerator,
} from '../../src/index.js';
import { preferring } from '../../src/registry/lookup.js';
import type { Suite } from '../case.js';
import { readRecords } from '../formats/nist.js';
import type { VectorRecord } from '../formats/record.js';
import { expectBytes, expectVerdict } from '../verdicts.js';
import { casesOf, keyFactory, type RecordCheck } from './fixtures.js';
import { curve, ecPrivate, ecPublic, rawPrivate, rawPublic } from './keys.js';

/** SP 800-56A's parameter sets, as NIST's validity file chose them. */
const CURVE_OF_SET: Readonly<Record<string, string>> = {
  EA: 'P-192',
  EB: 'P-224',
  EC: 'P-256',
  ED: 'P-384',
  EE: 'P-521',
};

function agree(engine: KeyAgreement, own: Key, peer: Key): Uint8Array {
  engine.init(own);
  engine.doPhase(peer, true);
  return engine.generateSecret();
}

/** A record with both parties' keys is valid if each reaches Z from its own side. Any altered field breaks one. */
function bothSides(
  record: VectorRecord,
  engine: KeyAgreement,
  own: (party: string) => Key,
  peer: (party: string) => Key,
): void {
  const [first, second] = record.has('dA') ? ['A', 'B'] : ['CAVS', 'IUT'];
  const reaches = (a: string, b: string): boolean =>
    equalBytes(agree(engine, own(a), peer(b)), record.bytes('Z', 'x_Z'));
  expectVerdict(
    record.valid,
    [InvalidKeyException, InvalidKeySpecException],
    () => reaches(first, second) && reaches(second, first),
  );
}

const finiteField: RecordCheck = (record, algorithm, provider) => {
  const engine = KeyAgreement.getInstance(algorithm, provider);
  const factory = keyFactory(algorithm, provider);
  const [p, g] = [record.bigint('P'), record.bigint('G')];
  bothSides(
    record,
    engine,
    (party) => factory.generatePrivate(new DHPrivateKeySpec(record.bigint(`Xstat${party}`), p, g)),
    (party) => factory.generatePublic(new DHPublicKeySpec(record.bigint(`Ystat${party}`), p, g)),
  );
};

/** RFC 3526 gives groups and no answers, so two new key pairs must agree in each. */
const group: RecordCheck = (record, algorithm, provider) => {
  const engine = KeyAgreement.getInstance(algorithm, provider);
  const generator = KeyPairGenerator.getInstance(
    algorithm,
    provider && preferring(provider, 'KeyPairGenerator', algorithm),
  );
  generator.initialize(new DHParameterSpec(record.bigint('P'), record.bigint('G'), 384));
  const [a, b] = [generator.generateKeyPair(), generator.generateKeyPair()];
  expectBytes('The secret', agree(engine, a.getPrivate(), b.getPublic()), agree(engine, b.getPrivate(), a.getPublic()));
};

const elliptic: RecordCheck = (record, algorithm, provider) => {
  const engine = KeyAgreement.getInstance(algorithm, provider);
  const params = curve(record.find('curve') ?? CURVE_OF_SET[record.section.slice(0, 2)] ?? record.section);
  const own = (party: string): Key => ecPrivate(params, record.bigint(`ds${party}`, `d${party}`), provider);
  const peer = (party: string): Key => {
    const [x, y] = ['x', 'y'].map((axis) =>
      record.bigint(`Qs${party}${axis}`, `Q${party}${axis}`, `${axis}_q${party}`),
    );
    return ecPublic(params, x, y, provider);
  };
  if (record.has('ZIUT')) expectBytes('The secret', agree(engine, own('IUT'), peer('CAVS')), record.bytes('ZIUT'));
  else bothSides(record, engine, own, peer);
};

const montgomery: RecordCheck = (record, algorithm, provider) => {
  const engine = KeyAgreement.getInstance(algorithm, provider);
  const own = rawPrivate(algorithm, record.bytes('Input_Scalar'), provider);
  expectBytes(
    'The secret',
    agree(engine, own, rawPublic(algorithm, record.bytes('Input_U'), provider)),
    record.bytes('Output_U'),
  );
};

/** Diffie-Hellman, ECDH and XDH. */
export const AGREEMENT_SUITES: readonly Suite[] = [
  {
    pattern: /\/(?:KASValidityTest_FFCStatic\w+\.fax|RFC5114\.txt)$/,
    cases: (text) => casesOf(readRecords(text, ['Z']), 'DiffieHellman', finiteField),
  },
  { pattern: /\/rfc3526\.txt$/, cases: (text) => casesOf(readRecords(text, ['G']), 'DiffieHellman', group) },
  {
    pattern: /\/(?:KASValidityTest_ECCStatic\w+\.fax|KAS_ECC_CDH_PrimitiveTest\.txt|brainpool\.txt)$/,
    cases: (text) => casesOf(readRecords(text, ['Z', 'ZIUT', 'x_Z']), 'ECDH', elliptic),
  },
  {
    pattern: /\/x(25519|448)\/[^/]+\.txt$/,
    cases: (text, [, size]) => casesOf(readRecords(text, ['Output_U']), `X${size}`, montgomery),
  },
];
