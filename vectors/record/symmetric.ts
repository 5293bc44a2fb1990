// Scenarios for digests, MACs, secret keys, random generators and symmetric ciphers.
import { type Argument, classOf, type Ref, type Scenario, type ScriptWriter } from './writer.js';

const KEY_LENGTHS: Readonly<Record<string, readonly number[]>> = {
  AES: [16, 24, 32],
  DES: [8],
  DESede: [24],
  Blowfish: [4, 16, 31, 56],
  RC2: [5, 8, 16, 128],
  IDEA: [16],
  ARCFOUR: [5, 16, 128],
  ChaCha20: [32],
};

/** A random key for a transformation or a MAC over a cipher. */
export function secretKey(w: ScriptWriter, transformation: string): Ref {
  const [, name, bits] = /^(AES|DESede|DES|Blowfish|RC2|IDEA|ARCFOUR|ChaCha20)(?:_(\d+))?/.exec(transformation) ?? [];
  return w.create('SecretKeySpec', w.bytes(bits ? Number(bits) / 8 : w.pick(KEY_LENGTHS[name])), name);
}

function passwordKey(w: ScriptWriter, algorithm: string): Ref {
  return w.call(w.engine('SecretKeyFactory', algorithm), 'generateSecret', w.create('PBEKeySpec', w.password()));
}

/** Random parameters for a password-based cipher. */
function pbeParameters(w: ScriptWriter, algorithm: string): Ref {
  const salt = /WithMD5|WithSHA1And(DES|RC2)$/i.test(algorithm) ? w.bytes(8) : w.bytes(8, 24);
  const iv = algorithm.startsWith('PBEWithHmac') ? [w.create('IvParameterSpec', w.bytes(16))] : [];
  return w.create('PBEParameterSpec', salt, w.int(1, 40), ...iv);
}

export const digest: Scenario = (w) => {
  const engine = w.engine();
  w.call(engine, 'getDigestLength');
  w.feed(engine, w.bytes(0, 300), 300);
  w.call(w.call(engine, 'clone'), 'digest', w.bytes(0, 20));
  w.call(engine, 'digest');
  w.call(engine, 'digest');
};

export const mac: Scenario = (w, algorithm) => {
  const engine = w.engine();
  if (algorithm.includes('PBE')) {
    w.call(engine, 'init', passwordKey(w, 'PBE'), w.create('PBEParameterSpec', w.bytes(8, 24), w.int(100, 140)));
  } else if (algorithm.endsWith('GMAC'))
    w.call(engine, 'init', secretKey(w, algorithm), w.create('IvParameterSpec', w.bytes(12)));
  else if (algorithm.endsWith('CMAC')) w.call(engine, 'init', secretKey(w, algorithm));
  else w.call(engine, 'init', w.create('SecretKeySpec', w.bytes(1, 200), algorithm));
  w.call(engine, 'getMacLength');
  w.feed(engine, w.bytes(0, 200), 200);
  w.call(engine, 'doFinal');
  if (!algorithm.endsWith('GMAC')) w.call(engine, 'doFinal', w.bytes(0, 20));
};

export const keyGenerator: Scenario = (w, algorithm) => {
  const engine = w.engine();
  w.call('Script', 'length', w.made(true, w.call(engine, 'generateKey'), 'getEncoded'));
  const sizes = algorithm.startsWith('DES')
    ? algorithm === 'DES'
      ? [56]
      : [112, 168]
    : (KEY_LENGTHS[algorithm] ?? [5, 32, 100]).map((n) => 8 * n);
  w.call(engine, 'init', w.pick(sizes), w.seededRandom());
  const key = w.call(engine, 'generateKey');
  for (const getter of ['getEncoded', 'getAlgorithm', 'getFormat']) w.call(key, getter);
  w.call(engine, 'init', w.seededRandom());
  w.call(w.call(engine, 'generateKey'), 'getEncoded');
};

export const secretKeyFactory: Scenario = (w, algorithm) => {
  const engine = w.engine();
  let spec: Ref;
  if (algorithm.startsWith('DES')) spec = w.create(`${algorithm}KeySpec`, w.bytes(24, 30));
  else if (algorithm === 'SCRYPT')
    spec = w.create('ScryptKeySpec', w.password(), w.bytes(8, 24), 2 ** w.int(1, 6), w.int(1, 4), w.int(1, 2), 256);
  else if (algorithm.startsWith('PBKDF2'))
    spec = w.create('PBEKeySpec', `${w.password()}é😀`, w.bytes(1, 80), w.int(1, 40), w.int(8, 900));
  else spec = w.create('PBEKeySpec', w.password());
  const key = w.call(engine, 'generateSecret', spec);
  for (const getter of ['getEncoded', 'getAlgorithm', 'getFormat']) w.call(key, getter);
};

export const secureRandom: Scenario = (w, algorithm) => {
  const seeded = algorithm === 'SHA1PRNG';
  const engine = seeded ? w.seededRandom() : w.engine();
  w.call(engine, 'getAlgorithm');
  w.call('Script', 'length', w.made(!seeded, 'Script', 'draw', engine, w.int(0, 70)));
  if (!seeded) return;
  for (const method of ['nextInt', 'nextLong', 'nextBoolean']) w.call(engine, method);
  for (const bound of [w.int(1, 100), 2 ** w.int(0, 30), w.int(2 ** 30, 2 ** 31 - 1)]) w.call(engine, 'nextInt', bound);
  for (const reach of [w.int(1, 100), 2 ** w.int(0, 30), w.int(2 ** 30, 2 ** 31 - 1)])
    w.call(engine, 'nextInt', -reach, reach);
  w.call(engine, 'setSeed', w.int(-1000, 1000));
  w.call('Script', 'draw', engine, w.int(0, 70));
};

/** The length of a message that the transformation can take. */
function messageLength(w: ScriptWriter, transformation: string, block: number): number {
  if (/\/CTS\//.test(transformation)) return w.int(block, 5 * block);
  if (/\/KW\/NoPadding/.test(transformation)) return 8 * w.int(2, 8);
  if (/\/KWP?\//.test(transformation)) return w.int(9, 60);
  return /\/(ECB|P?CBC)\/NoPadding/.test(transformation) ? block * w.int(0, 5) : w.int(0, 5 * block);
}

function cipherParameters(w: ScriptWriter, transformation: string, block: number): Argument | undefined {
  if (transformation.startsWith('PBE')) return pbeParameters(w, transformation);
  if (transformation === 'ChaCha20') return w.create('ChaCha20ParameterSpec', w.bytes(12), w.int(0, 1000));
  if (transformation === 'ChaCha20-Poly1305') return w.create('IvParameterSpec', w.bytes(12));
  if (/\/GCM\//.test(transformation))
    return w.create('GCMParameterSpec', 8 * w.int(12, 16), w.bytes(w.pick([1, 12, 12, 16, 40])));
  if (/\/GCM-SIV\//.test(transformation)) return w.create('GCMParameterSpec', 128, w.bytes(12));
  if (/\/CCM\//.test(transformation)) return w.create('GCMParameterSpec', 16 * w.int(2, 8), w.bytes(7, 13));
  if (!/\/(P?CBC|[CO]FB\d*|CT[RS])\//.test(transformation)) return undefined;
  return w.create('IvParameterSpec', w.bytes(block));
}

/** Encrypts and decrypts with given parameters; then again with generated ones, passed on in their encoding. */
export const cipher: Scenario = (w, transformation) => {
  const block = /AES/.test(transformation) ? 16 : 8;
  const authenticated = /GCM|CCM|Poly/.test(transformation);
  const keyName = /GCM-SIV/.test(transformation) ? `AES_${w.pick([128, 256])}` : transformation;
  const key = transformation.startsWith('PBE') ? passwordKey(w, transformation) : secretKey(w, keyName);
  const given = cipherParameters(w, transformation, block);
  const message = w.bytes(messageLength(w, transformation, block));
  const aad = w.bytes(0, 40);
  const pass = (mode: number, params: Argument | undefined, input: Argument, random: boolean): [Ref, () => Ref] => {
    const engine = w.engine();
    w.call(engine, 'init', mode, key, ...(params === undefined ? [] : [params]));
    if (authenticated) w.call(engine, 'updateAAD', aad);
    return [engine, () => w.feed(engine, input, message.length, random)];
  };

  const [encrypter, encrypt] = pass(1, given, message, transformation.includes('ISO10126'));
  if (!w.script.javaProvider) {
    w.call(encrypter, 'getBlockSize');
    w.call(encrypter, 'getOutputSize', message.length);
  }
  const sealed = encrypt();
  pass(2, given, sealed, false)[1]();

  if (given && transformation !== 'ChaCha20' && !w.script.javaProvider) {
    const [generating, finish] = pass(1, undefined, message, true);
    const generated = w.call(generating, 'getParameters');
    const encoded = w.made(true, generated, 'getEncoded');
    const output = finish();
    const received = w.call('AlgorithmParameters', 'getInstance', w.call(generated, 'getAlgorithm'));
    w.call(received, 'init', encoded);
    pass(2, received, output, false)[1]();
  }
  if (authenticated) pass(2, given, w.call('Script', 'flip', sealed, w.int(0, 99)), false)[1]();
};

/** Wraps a key, unwraps it, and fails to unwrap an altered one. */
export const keyWrap: Scenario = (w, transformation) => {
  const [engine, key] = [w.engine(), secretKey(w, transformation)];
  w.call(engine, 'init', 3, key);
  const wrapped = w.made(
    transformation === 'DESedeWrap',
    engine,
    'wrap',
    w.create('SecretKeySpec', w.bytes(24), 'AES'),
  );
  w.call(engine, 'init', 4, key);
  w.call(w.call(engine, 'unwrap', wrapped, 'AES', 3), 'getEncoded');
  w.call(engine, 'unwrap', w.made(true, 'Script', 'flip', wrapped, w.int(0, 99)), 'AES', 3);
};

/** Encodes a spec, and reads the encoding back. */
export function encodesParameters(w: ScriptWriter, spec: Ref, specClass: string, getters: readonly string[]): void {
  const [writer, reader] = [w.engine(), w.engine()];
  w.call(writer, 'init', spec);
  w.call(reader, 'init', w.call(writer, 'getEncoded'));
  w.call(reader, 'getEncoded');
  const read = w.call(reader, 'getParameterSpec', classOf(specClass));
  for (const getter of getters) w.call(read, getter);
}

export const symmetricParameters: Scenario = (w, algorithm) => {
  if (algorithm === 'PBES2') {
    const [source, reader] = [w.engine('AlgorithmParameters', 'PBEWithHmacSHA384AndAES_128'), w.engine()];
    w.call(source, 'init', pbeParameters(w, 'PBEWithHmac'));
    w.call(reader, 'init', w.call(source, 'getEncoded'));
    for (const getter of ['getEncoded', 'toString']) w.call(reader, getter);
  } else if (algorithm.startsWith('PBE'))
    encodesParameters(w, pbeParameters(w, algorithm), 'PBEParameterSpec', ['getSalt', 'getIterationCount']);
  else if (algorithm === 'GCM') {
    encodesParameters(w, w.create('GCMParameterSpec', 8 * w.int(12, 16), w.bytes(12)), 'GCMParameterSpec', [
      'getIV',
      'getTLen',
    ]);
  } else if (algorithm === 'RC2') {
    const spec = w.create('RC2ParameterSpec', w.pick([40, 64, 128, 300, w.int(1, 255)]), w.bytes(8));
    encodesParameters(w, spec, 'RC2ParameterSpec', ['getIV', 'getEffectiveKeyBits']);
  } else {
    const length = { AES: 16, 'ChaCha20-Poly1305': 12 }[algorithm] ?? 8;
    encodesParameters(w, w.create('IvParameterSpec', w.bytes(length)), 'IvParameterSpec', ['getIV']);
  }
};
