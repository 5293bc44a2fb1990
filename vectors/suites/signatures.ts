import * as der from '../../providers/common/asn1-writer.js';
import {
  DSAPrivateKeySpec,
  DSAPublicKeySpec,
  EdDSAParameterSpec,
  InvalidKeyException,
  InvalidKeySpecException,
  type Key,
  type Provider,
  Signature,
  SignatureException,
  utf8,
} from '../../src/index.js';
import type { Suite, VectorCase } from '../case.js';
import { readRecords } from '../formats/nist.js';
import { VectorRecord } from '../formats/record.js';
import { expectBytes, expectVerdict, optional } from '../verdicts.js';
import { casesOf, innerName, keyFactory, type RecordCheck, updateInPieces } from './fixtures.js';
import { curve, ecPrivate, ecPublic, rawPrivate, rawPublic } from './keys.js';

const REFUSALS = [SignatureException, InvalidKeyException, InvalidKeySpecException];

interface Keys {
  publicKey(): Key;
  privateKey(): Key;
}

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  return [...exponent.toString(2)].reduce((result, bit) => (result * result * (bit === '1' ? base : 1n)) % modulus, 1n);
}

function dsaKeys(record: VectorRecord, provider: Provider | undefined): Keys {
  const [p, q, g, x] = ['P', 'Q', 'G', 'X'].map((name) => record.bigint(name));
  const factory = keyFactory('DSA', provider);
  return {
    publicKey: () =>
      factory.generatePublic(new DSAPublicKeySpec(record.has('Y') ? record.bigint('Y') : power(g, x, p), p, q, g)),
    privateKey: () => factory.generatePrivate(new DSAPrivateKeySpec(x, p, q, g)),
  };
}

function ecKeys(record: VectorRecord, provider: Provider | undefined, name = record.section.split(',')[0]): Keys {
  const params = curve(name);
  return {
    publicKey: () => ecPublic(params, record.bigint('Qx'), record.bigint('Qy'), provider),
    privateKey: () => ecPrivate(params, record.bigint('d'), provider),
  };
}

function verify(engine: Signature, key: Key, message: Uint8Array, signature: Uint8Array): boolean {
  engine.initVerify(key);
  updateInPieces(engine, message);
  return engine.verify(signature);
}

/** DSA and ECDSA choose their own nonce, so a fresh signature is judged by the verifier that the vectors have checked. */
function signsAndVerifies(engine: Signature, keys: Keys, message: Uint8Array): void {
  const weakDigest = engine.getAlgorithm().endsWith('withDSA');
  optional(weakDigest, 'Java does not sign with a DSA digest that is weaker than the key.', InvalidKeyException, () =>
    engine.initSign(keys.privateKey()),
  );
  engine.update(message);
  const signature = engine.sign();
  expectVerdict(true, [], () => verify(engine, keys.publicKey(), message, signature));
}

function* randomisedCases(text: string, family: string, kind: string): Generator<VectorCase> {
  const keysOf = family === 'DSA' ? dsaKeys : ecKeys;
  const records = [...readRecords(text, ['S', 'Signature'], kind === 'rfc6979')];
  const name = (record: VectorRecord): string =>
    `${innerName(record.find('Hash') ?? /SHA-\d+/.exec(record.section)?.[0] ?? 'SHA1')}with${family}${record.has('S') ? '' : 'inP1363Format'}`;
  yield* casesOf(records, name, (record, algorithm, provider) => {
    const engine = Signature.getInstance(algorithm, provider);
    const keys = keysOf(record, provider);
    const signature = record.has('S')
      ? der.sequence(der.integer(record.bigint('R')), der.integer(record.bigint('S')))
      : record.bytes('Signature');
    expectVerdict(record.valid, REFUSALS, () => verify(engine, keys.publicKey(), record.bytes('Msg'), signature));
  });
  if (kind !== 'SigGen') return;
  yield* casesOf(records, name, (record, algorithm, provider) =>
    signsAndVerifies(Signature.getInstance(algorithm, provider), keysOf(record, provider), record.bytes('Msg')),
  );
}

/** In NIST's key pair file the curve's header is followed by another, so that one is dropped. */
function keyPairCases(text: string, family: string): Iterable<VectorCase> {
  const records = readRecords(text.replace(/^\[B\.4.*$/gm, ''), ['Y', 'Qy']);
  return casesOf(records, `SHA256with${family}`, (record, algorithm, provider) =>
    signsAndVerifies(
      Signature.getInstance(algorithm, provider),
      (family === 'DSA' ? dsaKeys : ecKeys)(record, provider),
      utf8(record.id),
    ),
  );
}

/** A point that is not on the curve must be refused by the time that it would be used. */
const validatesPoint: RecordCheck = (record, algorithm, provider) => {
  const engine = Signature.getInstance(algorithm, provider);
  const keys = ecKeys(record, provider);
  expectVerdict(record.valid, REFUSALS, () => {
    engine.initVerify(keys.publicKey());
    return true;
  });
};

const edwards: RecordCheck = (record, algorithm, provider) => {
  const engine = Signature.getInstance(algorithm, provider);
  const [message, signature] = [record.bytes('Message'), record.bytes('Signature')];
  if (record.has('Context')) engine.setParameter(new EdDSAParameterSpec(false, record.bytes('Context')));
  engine.initSign(rawPrivate(algorithm, record.bytes('Secret'), provider));
  engine.update(message);
  expectBytes('The signature', engine.sign(), signature);
  expectVerdict(true, [], () =>
    verify(engine, rawPublic(algorithm, record.bytes('Public'), provider), message, signature),
  );
};

/** The Ed25519 authors' format: seed and public key, public key, message, signature and message. */
function* readSignInput(text: string): Generator<VectorRecord> {
  for (const [index, line] of text.trim().split('\n').entries()) {
    const [pair, publicKey, message, signed] = line.trim().split(':');
    const fields = { secret: pair.slice(0, 64), public: publicKey, message, signature: signed?.slice(0, 128) };
    yield new VectorRecord(`line ${index + 1}`, '', Object.entries(fields), new Map());
  }
}

/** DSA, ECDSA and EdDSA. */
export const SIGNATURE_SUITES: readonly Suite[] = [
  {
    pattern: /\/(ecdsa|dsa)\/.*(SigGen|SigVer|rfc6979)\.(?:txt|rsp|vec)$/,
    cases: (text, [, family, kind]) => randomisedCases(text, family.toUpperCase(), kind),
  },
  { pattern: /\/(ecdsa|dsa)\/.*KeyPair\.rsp$/, cases: (text, [, family]) => keyPairCases(text, family.toUpperCase()) },
  { pattern: /\/PKV\.rsp$/, cases: (text) => casesOf(readRecords(text, ['Qy']), 'SHA256withECDSA', validatesPoint) },
  { pattern: /\/sign\.input$/, cases: (text) => casesOf(readSignInput(text), 'Ed25519', edwards) },
  { pattern: /\/ed448\/[^/]+\.txt$/, cases: (text) => casesOf(readRecords(text, ['Signature']), 'Ed448', edwards) },
];
