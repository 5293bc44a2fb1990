// What jca-ts does for one case, in the words of test/interop/ciphers/Traces.java.
import { createHash } from 'node:crypto';
import {
  ChaCha20ParameterSpec,
  Cipher,
  GCMParameterSpec,
  IvParameterSpec,
  JcaException,
  KeyGenerator,
  Mac,
  RC2ParameterSpec,
  SecretKeySpec,
  SecureRandom,
} from 'jca-ts';

const PIECES = [1, 7, 16, 9, 100, 2100];

export const pattern = (length, seed) => new Uint8Array(length).map((_, i) => seed + i * 37 + (i >> 8));
const brief = (bytes) => `${bytes.length}:${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}`;

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof JcaException) return error.name;
    throw error;
  }
}

function specOf(text) {
  const [kind, length, number] = text.split(':');
  if (!length) return null;
  const iv = pattern(+length, 3);
  if (kind === 'gcm') return new GCMParameterSpec(+number, iv);
  if (kind === 'rc2') return new RC2ParameterSpec(+number, iv);
  if (kind === 'chacha') return new ChaCha20ParameterSpec(iv, +number);
  return new IvParameterSpec(kind === 'high' ? iv.fill(0xff, +number) : iv);
}

/** The pieces of `input` in which a case feeds it, the last one included. */
function cut(input) {
  const pieces = [];
  let at = 0;
  for (const piece of PIECES) {
    if (at + piece > input.length) break;
    pieces.push(input.subarray(at, at + piece));
    at += piece;
  }
  return { pieces, last: input.subarray(at) };
}

function feed(cipher, aad, input, sizes) {
  if (aad) cipher.updateAAD(pattern(aad, 4));
  const { pieces, last } = cut(input);
  let output = Buffer.alloc(0);
  let left = input.length;
  for (const piece of pieces) {
    output = Buffer.concat([output, cipher.update(piece)]);
    left -= piece.length;
    sizes.push(`${output.length}+${cipher.getOutputSize(left)},`);
  }
  return Buffer.concat([output, cipher.doFinal(last)]);
}

/** The same message in one call must give the same bytes, as a plain array with a buffer of its own. */
function checkWhole(start, mode, aad, input, expected) {
  const cipher = start(mode);
  if (aad) cipher.updateAAD(pattern(aad, 4));
  const whole = cipher.doFinal(input);
  const plain = whole.constructor === Uint8Array && whole.buffer.byteLength === whole.length;
  if (!plain || !expected.equals(whole)) throw new Error('doFinal alone gives another result');
}

function traceCipher({ kind, reference, name, key, spec, message, aad }, provider) {
  const wrap = kind === 'Wrap';
  const start = (mode) => {
    const cipher = Cipher.getInstance(name, provider);
    cipher.init(mode + (wrap ? 2 : 0), key, name === 'DESedeWrap' && mode === 2 ? null : spec);
    return cipher;
  };
  const [forward, back, sizes] = [start(1), start(2), []];
  const sealed = wrap ? forward.wrap(new SecretKeySpec(message, 'Any')) : feed(forward, aad, message, sizes);
  const open = () =>
    wrap ? back.unwrap(sealed, 'Any', Cipher.SECRET_KEY).getEncoded() : feed(back, aad, sealed, sizes);
  const opened = open();
  const params = forward.getParameters();
  let result = brief(opened);
  if (reference === 'SunJCE') result += ` ${sizes.join('')} ${params ? brief(params.getEncoded()) : '-'}`;
  if (!wrap) checkWhole(start, 2, aad, sealed, opened);
  if (name.includes('ISO10126')) return `${sealed.length} ${result}`;
  if (!wrap) checkWhole(start, 1, aad, message, sealed);
  result = `${brief(sealed)} ${result}`;
  if (sealed.length === 0 || name === 'ChaCha20') return result;
  sealed[sealed.length - 1] ^= 1;
  return `${result} ${attempt(() => brief(open()))}`;
}

function traceMac({ name, key, spec, message }, provider) {
  const mac = Mac.getInstance(name, provider);
  mac.init(key, spec);
  const { pieces, last } = cut(message);
  for (const piece of pieces) mac.update(piece);
  return brief(mac.doFinal(last));
}

function traceGenerator(name, bits, provider) {
  const random = SecureRandom.getInstance('SHA1PRNG');
  random.setSeed(pattern(4, 5));
  const generator = KeyGenerator.getInstance(name, provider);
  if (bits) generator.init(bits, random);
  else generator.init(random);
  return `${generator.generateKey().getAlgorithm()} ${brief(generator.generateKey().getEncoded())}`;
}

/** A case is "kind reference name label keyLength spec length aadLength". */
export function trace(line, provider) {
  const [kind, reference, name, label, keyLength, spec, length, aad] = line.split(' ');
  return attempt(() => {
    if (kind === 'KeyGenerator') return traceGenerator(name, +length, provider);
    const key = new SecretKeySpec(pattern(+keyLength, 1), label);
    const fields = { kind, reference, name, key, spec: specOf(spec), message: pattern(+length, 2), aad: +aad };
    return (kind === 'Mac' ? traceMac : traceCipher)(fields, provider);
  });
}
