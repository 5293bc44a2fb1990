import { concatBytes } from '../../src/bytes.js';
import {
  KEM,
  KeyPairGenerator,
  MLDSASignatureParameterSpec,
  NamedParameterSpec,
  Signature,
  SignatureException,
} from '../../src/index.js';
import type { Suite } from '../case.js';
import { readAcvp } from '../formats/acvp.js';
import { expectBytes, expectVerdict } from '../verdicts.js';
import { casesOf, fixedRandom, type RecordCheck } from './fixtures.js';
import { rawPrivate, rawPublic, rawPublicInfo } from './keys.js';

const keyGen: RecordCheck = (record, algorithm, provider) => {
  const generator = KeyPairGenerator.getInstance(algorithm, provider);
  const seed = record.has('seed') ? record.bytes('seed') : concatBytes([record.bytes('d'), record.bytes('z')]);
  generator.initialize(new NamedParameterSpec(algorithm), fixedRandom(seed));
  expectBytes(
    'The public key',
    generator.generateKeyPair().getPublic().getEncoded(),
    rawPublicInfo(algorithm, record.bytes('pk', 'ek')),
  );
};

const encapDecap: RecordCheck = (record, algorithm, provider) => {
  const kem = KEM.getInstance(algorithm, provider);
  const decapsulator = kem.newDecapsulator(rawPrivate(algorithm, record.bytes('dk'), provider));
  expectBytes('The decapsulated secret', decapsulator.decapsulate(record.bytes('c')).getEncoded(), record.bytes('k'));
  if (!record.has('m')) return;
  const result = kem
    .newEncapsulator(rawPublic(algorithm, record.bytes('ek'), provider), fixedRandom(record.bytes('m')))
    .encapsulate();
  expectBytes('The encapsulation', result.encapsulation(), record.bytes('c'));
  expectBytes('The secret', result.key().getEncoded(), record.bytes('k'));
};

// These files test FIPS 204's internal functions, which sign the message as it is.
const sigGen: RecordCheck = (record, algorithm, provider) => {
  const signer = Signature.getInstance(algorithm, provider);
  signer.setParameter(MLDSASignatureParameterSpec.INTERNAL);
  signer.initSign(
    rawPrivate(algorithm, record.bytes('sk'), provider),
    fixedRandom(record.has('rnd') ? record.bytes('rnd') : new Uint8Array(32)),
  );
  signer.update(record.bytes('message'));
  expectBytes('The signature', signer.sign(), record.bytes('signature'));
};

const sigVer: RecordCheck = (record, algorithm, provider) => {
  const verifier = Signature.getInstance(algorithm, provider);
  verifier.setParameter(MLDSASignatureParameterSpec.INTERNAL);
  verifier.initVerify(rawPublic(algorithm, record.bytes('pk'), provider));
  verifier.update(record.bytes('message'));
  expectVerdict(record.text('testPassed') === 'true', [SignatureException], () =>
    verifier.verify(record.bytes('signature')),
  );
};

const CHECKS: Readonly<Record<string, RecordCheck>> = { keyGen, encapDecap, sigGen, sigVer };

/** ML-KEM and ML-DSA. */
export const POST_QUANTUM_SUITES: readonly Suite[] = [
  {
    pattern: /\/ML-(?:KEM|DSA)-(keyGen|encapDecap|sigGen|sigVer)-FIPS20[34]\/internalProjection\.json$/,
    cases: (text, [, mode]) => casesOf(readAcvp(text), (record) => record.text('parameterSet'), CHECKS[mode]),
  },
];
