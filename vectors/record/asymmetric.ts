// Scenarios for key pairs, signatures, key agreement and RSA encryption.
import { encodesParameters } from './symmetric.js';
import { classOf, type Ref, type Scenario, type ScriptWriter } from './writer.js';

/** Encoded key pairs that Java made, by the names in `KEY_KINDS`. */
export type KeyPool = ReadonlyMap<string, { readonly publicKey: Uint8Array; readonly privateKey: Uint8Array }>;

/** The pool's keys: the algorithm, and its size or curve. Each has two pairs, the second named `NAME peer`. */
export const KEY_KINDS: Readonly<Record<string, readonly [algorithm: string, setting?: number | string]>> = {
  RSA: ['RSA', 2048],
  'RSA-1537': ['RSA', 1537],
  'RSASSA-PSS': ['RSASSA-PSS', 2048],
  DSA: ['DSA', 1024],
  'DSA-2048': ['DSA', 2048],
  DiffieHellman: ['DiffieHellman', 2048],
  secp256r1: ['EC', 'secp256r1'],
  secp384r1: ['EC', 'secp384r1'],
  secp521r1: ['EC', 'secp521r1'],
  Ed25519: ['Ed25519'],
  Ed448: ['Ed448'],
  X25519: ['X25519'],
  X448: ['X448'],
  secp256k1: ['EC', 'secp256k1'],
  brainpoolP256r1: ['EC', 'brainpoolP256r1'],
  brainpoolP384r1: ['EC', 'brainpoolP384r1'],
  brainpoolP512r1: ['EC', 'brainpoolP512r1'],
};

/** The curves that only Bouncy Castle serves. */
export const OUTSIDE_CURVES: readonly string[] = Object.keys(KEY_KINDS).filter((name) => /k1|brain/.test(name));

const HASHES: readonly string[] = ['SHA-1', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512', 'SHA-512/256'];

function kindsFor(w: ScriptWriter, algorithm: string): readonly string[] {
  if (/^EC|ECDSA/.test(algorithm))
    return w.script.javaProvider ? OUTSIDE_CURVES : ['secp256r1', 'secp384r1', 'secp521r1'];
  if (algorithm === 'EdDSA') return ['Ed25519', 'Ed448'];
  if (algorithm === 'XDH') return ['X25519', 'X448'];
  if (/with(RSA)|^RSA\//.test(algorithm)) return ['RSA', 'RSA-1537'];
  if (/^(SHA1|NONE)withDSA/.test(algorithm)) return ['DSA'];
  return /withDSA/.test(algorithm) ? ['DSA', 'DSA-2048'] : [algorithm];
}

function load(w: ScriptWriter, factory: Ref, publicKey: Ref | Uint8Array, privateKey: Ref | Uint8Array): [Ref, Ref] {
  return [
    w.call(factory, 'generatePublic', w.create('X509EncodedKeySpec', publicKey)),
    w.call(factory, 'generatePrivate', w.create('PKCS8EncodedKeySpec', privateKey)),
  ];
}

/** Loads a pair from the pool: the public key, then the private one. */
export function pooledPair(
  w: ScriptWriter,
  pool: KeyPool,
  kind: string,
  factory = KEY_KINDS[kind.split(' ')[0]][0],
): [Ref, Ref] {
  const encoded = pool.get(kind);
  if (!encoded) throw new Error(`The pool has no ${kind} key.`);
  return load(w, w.engine('KeyFactory', factory), encoded.publicKey, encoded.privateKey);
}

function pssParameters(w: ScriptWriter): Ref {
  return w.create(
    'PSSParameterSpec',
    w.pick(HASHES),
    'MGF1',
    w.create('MGF1ParameterSpec', w.pick(HASHES)),
    w.int(0, 64),
    1,
  );
}

function oaepParameters(w: ScriptWriter): Ref {
  const label = w.create('PSpecified', w.bytes(w.pick([0, 11])));
  return w.create('OAEPParameterSpec', w.pick(HASHES), 'MGF1', w.create('MGF1ParameterSpec', w.pick(HASHES)), label);
}

function signAndVerify(w: ScriptWriter, algorithm: string, [publicKey, privateKey]: [Ref, Ref], fresh = false): void {
  const engine = w.engine('Signature', algorithm);
  if (algorithm === 'RSASSA-PSS') w.call(engine, 'setParameter', pssParameters(w));
  const message = algorithm.startsWith('NONE') ? w.bytes(20) : w.bytes(1, 100);
  w.call(engine, 'initSign', privateKey);
  w.feed(engine, message, message.length);
  const signature = w.made(fresh || !/withRSA$|^Ed/.test(algorithm), engine, 'sign');
  w.call(engine, 'initVerify', publicKey);
  for (const candidate of [w.call('Script', 'flip', message, w.int(0, 19)), message]) {
    w.feed(engine, candidate, message.length);
    w.call(engine, 'verify', signature);
  }
}

function agree(w: ScriptWriter, algorithm: string, privateKey: Ref, publicKey: Ref, fresh = false): Ref {
  const engine = w.engine('KeyAgreement', algorithm);
  w.call(engine, 'init', privateKey);
  w.call(engine, 'doPhase', publicKey, true);
  return w.made(fresh, engine, 'generateSecret');
}

/** Transparent specs by key algorithm: the public one, the private one, and their numeric getters. */
const SPECS: readonly (readonly [RegExp, string, readonly string[], string, readonly string[]])[] = [
  [
    /^RSA/,
    'RSAPublicKeySpec',
    ['getModulus', 'getPublicExponent'],
    'RSAPrivateCrtKeySpec',
    ['getPrimeP', 'getCrtCoefficient'],
  ],
  [/^DSA/, 'DSAPublicKeySpec', ['getY', 'getQ'], 'DSAPrivateKeySpec', ['getX']],
  [/^Diffie/, 'DHPublicKeySpec', ['getY', 'getG'], 'DHPrivateKeySpec', ['getX']],
  [/^EC/, 'ECPublicKeySpec', [], 'ECPrivateKeySpec', ['getS']],
  [/^Ed/, 'EdECPublicKeySpec', [], 'EdECPrivateKeySpec', ['getBytes']],
  [/^X/, 'XECPublicKeySpec', ['getU'], 'XECPrivateKeySpec', ['getScalar']],
];

/** The scenarios by engine, over a pool of keys. */
export function asymmetricScenarios(pool: KeyPool): Readonly<Record<string, Scenario>> {
  const pair = (w: ScriptWriter, kind: string, factory?: string): [Ref, Ref] => pooledPair(w, pool, kind, factory);

  return {
    Signature: (w, algorithm) => signAndVerify(w, algorithm, pair(w, w.pick(kindsFor(w, algorithm)))),

    KeyAgreement(w, algorithm) {
      const kind = w.pick(kindsFor(w, algorithm));
      agree(w, algorithm, pair(w, kind)[1], pair(w, `${kind} peer`)[0]);
    },

    KeyFactory(w, algorithm) {
      const keys = pair(w, w.pick(kindsFor(w, algorithm)), algorithm);
      const [, ...specs] = SPECS.find(([pattern]) => pattern.test(algorithm)) ?? SPECS[0];
      const factory = w.engine();
      for (const [index, key] of keys.entries()) {
        for (const getter of ['getAlgorithm', 'getFormat', 'getEncoded']) w.call(key, getter);
        const spec = w.call(factory, 'getKeySpec', key, classOf(specs[2 * index] as string));
        for (const getter of specs[2 * index + 1]) w.call(spec, getter);
        w.call(w.call(factory, index ? 'generatePrivate' : 'generatePublic', spec), 'getEncoded');
      }
    },

    KeyPairGenerator(w, algorithm) {
      const engine = w.engine();
      const agrees = /^(X|Diffie)/.test(algorithm);
      const peer = agrees && pair(w, algorithm === 'XDH' ? 'X25519' : algorithm);
      if (peer && algorithm === 'DiffieHellman') w.call(engine, 'initialize', w.call(peer[0], 'getParams'));
      if (/^(RSA|DSA)/.test(algorithm)) w.call(engine, 'initialize', algorithm === 'DSA' ? 2048 : 1280);
      if (algorithm === 'EC') w.call(engine, 'initialize', w.create('ECGenParameterSpec', w.pick(kindsFor(w, 'EC'))));
      const made = w.call(engine, 'generateKeyPair');
      const [publicKey, privateKey] = ['getPublic', 'getPrivate'].map((half) =>
        w.made(true, w.call(made, half), 'getEncoded'),
      );
      const keys = load(w, w.engine('KeyFactory', algorithm), publicKey, privateKey);
      w.call(keys[0], 'getAlgorithm');
      if (peer) {
        w.call(
          'MessageDigest',
          'isEqual',
          agree(w, algorithm, keys[1], peer[0], true),
          agree(w, algorithm, peer[1], keys[0], true),
        );
      } else
        signAndVerify(
          w,
          /^(RSA|DSA|EC)$/.test(algorithm) ? `SHA256with${algorithm.replace('EC', 'ECDSA')}` : algorithm,
          keys,
          true,
        );
    },

    Cipher(w, transformation) {
      const [publicKey, privateKey] = pair(w, w.pick(kindsFor(w, 'RSA/')));
      const params = transformation.endsWith('OAEPPadding') && w.int(0, 3) ? [oaepParameters(w)] : [];
      const directions = transformation.includes('OAEP')
        ? [[publicKey, privateKey]]
        : [
            [publicKey, privateKey],
            [privateKey, publicKey],
          ];
      for (const [first, second] of directions) {
        const engine = w.engine();
        w.call(engine, 'init', 1, first, ...params);
        w.call(engine, 'getOutputSize', 1);
        const sealed = w.feed(engine, w.bytes(1, 60), 60, first === publicKey && !transformation.endsWith('NoPadding'));
        w.call(engine, 'init', 2, second, ...params);
        w.feed(engine, sealed, 256);
      }
    },

    AlgorithmParameters(w, algorithm) {
      if (algorithm === 'OAEP') encodesParameters(w, oaepParameters(w), 'OAEPParameterSpec', ['getDigestAlgorithm']);
      else if (algorithm === 'RSASSA-PSS')
        encodesParameters(w, pssParameters(w), 'PSSParameterSpec', ['getDigestAlgorithm', 'getSaltLength']);
      else {
        const spec = w.call(pair(w, w.pick(kindsFor(w, algorithm)))[0], 'getParams');
        const name = `${algorithm.replace('DiffieHellman', 'DH')}ParameterSpec`;
        encodesParameters(w, spec, name, algorithm === 'EC' ? ['getOrder', 'getCofactor'] : ['getG']);
      }
    },

    AlgorithmParameterGenerator(w, algorithm) {
      const [engine, reader] = [w.engine(), w.engine('AlgorithmParameters')];
      w.call(engine, 'init', 512);
      w.call(reader, 'init', w.made(true, w.call(engine, 'generateParameters'), 'getEncoded'));
      const spec = w.call(
        reader,
        'getParameterSpec',
        classOf(algorithm === 'DSA' ? 'DSAParameterSpec' : 'DHParameterSpec'),
      );
      w.call('Script', 'bitLength', w.made(true, spec, 'getP'));
    },
  };
}
