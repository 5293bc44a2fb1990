import {
  Cipher,
  InvalidKeyException,
  InvalidKeySpecException,
  type Key,
  MGF1ParameterSpec,
  OAEPParameterSpec,
  PKCS8EncodedKeySpec,
  type Provider,
  PSource,
  PSpecified,
  PSSParameterSpec,
  RSAPrivateCrtKeySpec,
  RSAPrivateKeySpec,
  RSAPublicKeySpec,
  Signature,
  SignatureException,
} from '../../src/index.js';
import type { Suite, VectorCase } from '../case.js';
import { readRecords } from '../formats/nist.js';
import type { VectorRecord } from '../formats/record.js';
import { readExamples } from '../formats/rsa-laboratories.js';
import { expectBytes, expectVerdict } from '../verdicts.js';
import {
  casesOf,
  digestName,
  fixedRandom,
  innerName,
  keyFactory,
  type RecordCheck,
  updateInPieces,
} from './fixtures.js';

const CRT_FIELDS: readonly string[] = ['Prime 1', 'Prime 2', 'Prime exponent 1', 'Prime exponent 2', 'Coefficient'];

function publicKey(record: VectorRecord, provider: Provider | undefined): Key {
  const spec = new RSAPublicKeySpec(record.bigint('n', 'Modulus'), record.bigint('e', 'Public exponent'));
  return keyFactory('RSA', provider).generatePublic(spec);
}

function privateKey(record: VectorRecord, provider: Provider | undefined): Key {
  const factory = keyFactory('RSA', provider);
  if (record.has('Key')) return factory.generatePrivate(new PKCS8EncodedKeySpec(record.bytes('Key')));
  const [n, d] = [record.bigint('n', 'Modulus'), record.bigint('d', 'Exponent')];
  if (!record.has('Coefficient')) return factory.generatePrivate(new RSAPrivateKeySpec(n, d));
  const [p, q, dp, dq, inverse] = CRT_FIELDS.map((name) => record.bigint(name));
  return factory.generatePrivate(
    new RSAPrivateCrtKeySpec(n, record.bigint('Public exponent'), d, p, q, dp, dq, inverse),
  );
}

/** NIST writes an empty salt as 00. */
function saltOf(record: VectorRecord): Uint8Array {
  return record.text('SaltVal', 'Salt') === '00' ? new Uint8Array(0) : record.bytes('SaltVal', 'Salt');
}

function signature(record: VectorRecord, algorithm: string, provider: Provider | undefined): Signature {
  const engine = Signature.getInstance(algorithm, provider);
  if (algorithm === 'RSASSA-PSS') {
    const hash = digestName(record.find('SHAAlg') ?? 'SHA1');
    engine.setParameter(new PSSParameterSpec(hash, 'MGF1', new MGF1ParameterSpec(hash), saltOf(record).length, 1));
  }
  return engine;
}

const verifies: RecordCheck = (record, algorithm, provider) => {
  const engine = signature(record, algorithm, provider);
  expectVerdict(record.valid, [SignatureException, InvalidKeyException, InvalidKeySpecException], () => {
    engine.initVerify(publicKey(record, provider));
    updateInPieces(engine, record.bytes('Msg', 'Message to be signed'));
    return engine.verify(record.bytes('S', 'Signature'));
  });
};

const signs: RecordCheck = (record, algorithm, provider) => {
  const engine = signature(record, algorithm, provider);
  engine.initSign(privateKey(record, provider), algorithm === 'RSASSA-PSS' ? fixedRandom(saltOf(record)) : null);
  engine.update(record.bytes('Msg', 'Message to be signed'));
  expectBytes('The signature', engine.sign(), record.bytes('S', 'Signature'));
};

// Each direction is a case of its own, since a provider may decline given randomness and still verify or decrypt.
function* signatureCases(records: VectorRecord[], pss: boolean, generation: boolean): Generator<VectorCase> {
  const name = (record: VectorRecord): string =>
    pss ? 'RSASSA-PSS' : `${innerName(record.find('SHAAlg') ?? 'SHA1')}withRSA`;
  yield* casesOf(records, name, verifies);
  if (generation) yield* casesOf(records, name, signs);
}

function* encryptionCases(records: VectorRecord[], oaep?: { hash: string; mask: string }): Generator<VectorCase> {
  const name = `RSA/ECB/${oaep ? 'OAEPPadding' : 'PKCS1Padding'}`;
  const params = (record: VectorRecord): OAEPParameterSpec | null => {
    if (!oaep) return null;
    const [hash, mask] = [oaep.hash, oaep.mask].map((each) => digestName(record.find('OAEPDigest') ?? each));
    const label = record.has('OAEPLabel') ? new PSpecified(record.bytes('OAEPLabel')) : PSource.PSpecified.DEFAULT;
    return new OAEPParameterSpec(hash, 'MGF1', new MGF1ParameterSpec(mask), label);
  };
  yield* casesOf(records, name, (record, _, provider) => {
    const cipher = Cipher.getInstance(name, provider);
    cipher.init(Cipher.DECRYPT_MODE, privateKey(record, provider), params(record));
    expectBytes(
      'The plaintext',
      cipher.doFinal(record.bytes('Encryption', 'Input')),
      record.bytes('Message', 'Output'),
    );
  });
  const seeded = records.filter((record) => record.has('Seed'));
  yield* casesOf(seeded, name, (record, _, provider) => {
    const cipher = Cipher.getInstance(name, provider);
    // For PKCS#1 v1.5, JDK 17 draws four bytes that it does not use, and so may a provider.
    const seed = Uint8Array.of(...record.bytes('Seed'), ...(name.endsWith('PKCS1Padding') ? [0, 0, 0, 0] : []));
    cipher.init(Cipher.ENCRYPT_MODE, publicKey(record, provider), params(record), fixedRandom(seed));
    expectBytes('The ciphertext', cipher.doFinal(record.bytes('Message')), record.bytes('Encryption'));
  });
}

const SHA1_OAEP = { hash: 'SHA1', mask: 'SHA1' };

/** RSA signatures and encryption. */
export const RSA_SUITES: readonly Suite[] = [
  {
    pattern: /\/Sig(Gen|Ver)(15|PSS)_186-\d\.(?:txt|rsp)$/,
    cases: (text, [, kind, scheme]) => signatureCases([...readRecords(text, ['S'])], scheme === 'PSS', kind === 'Gen'),
  },
  {
    pattern: /\/(?:pkcs1v15sign-vectors|(pss)-vect)\.txt$/,
    cases: (text, [, pss]) => signatureCases([...readExamples(text, 'Signature')], !!pss, true),
  },
  { pattern: /\/pkcs1v15crypt-vectors\.txt$/, cases: (text) => encryptionCases([...readExamples(text, 'Encryption')]) },
  { pattern: /\/oaep-label\.txt$/, cases: (text) => encryptionCases([...readRecords(text, ['Output'])], SHA1_OAEP) },
  {
    pattern: /\/oaep-(?:vect|(sha\d+)-(sha\d+))\.txt$/,
    cases: (text, [, mask, hash]) =>
      encryptionCases([...readExamples(text, 'Encryption')], mask ? { hash, mask } : SHA1_OAEP),
  },
];
