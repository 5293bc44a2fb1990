import { NoSuchAlgorithmException, NoSuchPaddingException } from '../../../src/exceptions.js';
import { quote } from '../../../src/messages.js';
import type { BlockKey, Sealer, Transform } from '../cipher/primitives.js';
import { range } from '../cipher/sizes.js';
import { cbc, ecb, pcbc } from './chaining.js';
import { ctr } from './counter.js';
import { cts } from './cts.js';
import { cfb, ofb } from './feedback.js';
import { Keystream } from './keystream.js';
import { iso10126, type Padding, pkcs5 } from './paddings.js';

type Start<Result> = (key: BlockKey, encrypt: boolean, iv: Uint8Array) => Result;

/** A mode at one block size. One that can be padded gives a `transform`; the others give a whole `message`. */
export type Mode = {
  /** As in `CipherSession`. */
  readonly unit: number;
  readonly holdBack?: number;
  /** True if it XORs a keystream, so that it takes any length and must not repeat an IV. */
  readonly stream?: boolean;
  /** True if decryption can start at any block, with the one before as its IV. */
  readonly seekable?: boolean;
} & ({ readonly transform: Start<Transform> } | { readonly message: Start<Sealer> });

const PADDINGS: Readonly<Record<string, Padding | null>> = {
  NoPadding: null,
  PKCS5Padding: pkcs5,
  PKCS7Padding: pkcs5,
  ISO10126Padding: iso10126,
};

/** A block cipher's `SupportedModes` and `SupportedPaddings`. */
export function modeAttributes(blockSize: number): Record<string, string> {
  const segmented = ['CFB', 'OFB'].flatMap((mode) => range(1, blockSize).map((bytes) => `${mode}${8 * bytes}`));
  return {
    SupportedModes: ['ECB', 'CBC', 'PCBC', 'CTR', 'CTS', 'CFB', 'OFB', ...segmented].join('|'),
    SupportedPaddings: Object.keys(PADDINGS).join('|'),
  };
}

/** A mode by its upper-case name. Throws NoSuchAlgorithmException. */
export function modeNamed(name: string, blockSize: number): Mode {
  switch (name) {
    case 'ECB':
      return { unit: blockSize, seekable: true, transform: ecb };
    case 'CBC':
      return { unit: blockSize, seekable: true, transform: cbc };
    case 'PCBC':
      return { unit: blockSize, transform: pcbc };
    case 'CTS':
      return { unit: blockSize, holdBack: blockSize + 1, message: cts };
    // SIC is Bouncy Castle's name.
    case 'CTR':
    case 'SIC':
      return { unit: 1, stream: true, message: (key, _, iv) => new Keystream(ctr(key, iv), blockSize) };
  }
  const [, kind, bits] = /^(CFB|OFB)([1-9]\d*)?$/.exec(name) ?? [];
  const unit = bits ? Number(bits) / 8 : blockSize;
  if (kind && Number.isInteger(unit) && unit <= blockSize) {
    const feedback = kind === 'CFB' ? cfb : ofb;
    return { unit, stream: true, transform: (key, encrypt, iv) => feedback(key, encrypt, iv, unit) };
  }
  if (kind) throw new NoSuchAlgorithmException(`${kind} feeds back 8 to ${8 * blockSize} bits, in steps of 8.`);
  throw new NoSuchAlgorithmException(
    /^(GCM|GCM-SIV|CCM|KWP)$/.test(name)
      ? `${name} needs a cipher with 16-byte blocks, and NoPadding.`
      : `There is no block mode ${quote(name)}.`,
  );
}

/** A padding by its upper-case name, or null for none. Throws NoSuchPaddingException. */
export function paddingNamed(name: string): Padding | null {
  for (const known in PADDINGS) if (known.toUpperCase() === name) return PADDINGS[known];
  throw new NoSuchPaddingException(`There is no block padding ${quote(name)}.`);
}
