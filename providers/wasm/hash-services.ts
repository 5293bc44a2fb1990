import type { ServiceDefinition } from '../../src/spi/services.js';
import { digestServices } from '../common/digest-services.js';
import keccak from './generated/keccak.js';
import md5 from './generated/md5.js';
import sha1 from './generated/sha1.js';
import sha256 from './generated/sha256.js';
import sha512 from './generated/sha512.js';
import type { HashVariant } from './hash/core.js';
import { kernelHash } from './hash/kernel-hash.js';

/** FIPS 202 B.2: the first byte of padding, which sets SHA-3 and SHAKE apart. */
const SHA3 = 0x06;
const SHAKE = 0x1f;

const VARIANTS: readonly HashVariant[] = [
  { name: 'MD5', image: md5, digestLength: 16, blockLength: 64, padding: 'little-endian' },
  { name: 'SHA-1', image: sha1, digestLength: 20, blockLength: 64, padding: 'big-endian' },
  { name: 'SHA-224', image: sha256, digestLength: 28, blockLength: 64, padding: 'big-endian' },
  { name: 'SHA-256', image: sha256, digestLength: 32, blockLength: 64, padding: 'big-endian' },
  { name: 'SHA-384', image: sha512, digestLength: 48, blockLength: 128, padding: 'big-endian' },
  { name: 'SHA-512', image: sha512, digestLength: 64, blockLength: 128, padding: 'big-endian' },
  { name: 'SHA-512/224', image: sha512, digestLength: 28, blockLength: 128, padding: 'big-endian' },
  { name: 'SHA-512/256', image: sha512, digestLength: 32, blockLength: 128, padding: 'big-endian' },
  { name: 'SHA3-224', image: keccak, digestLength: 28, blockLength: 144, padding: SHA3 },
  { name: 'SHA3-256', image: keccak, digestLength: 32, blockLength: 136, padding: SHA3 },
  { name: 'SHA3-384', image: keccak, digestLength: 48, blockLength: 104, padding: SHA3 },
  { name: 'SHA3-512', image: keccak, digestLength: 64, blockLength: 72, padding: SHA3 },
  { name: 'SHAKE128', image: keccak, digestLength: 32, blockLength: 168, padding: SHAKE },
  { name: 'SHAKE256', image: keccak, digestLength: 64, blockLength: 136, padding: SHAKE },
];

/** The digests, and the MACs and derivations over them. */
export function hashServices(): ServiceDefinition[] {
  return VARIANTS.flatMap((variant) => digestServices(kernelHash(variant)));
}
