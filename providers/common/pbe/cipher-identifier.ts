// The ciphers that PBES2 names by an AlgorithmIdentifier (RFC 8018 B.2).
import { IOException, NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { CipherSpi } from '../../../src/spi/cipher.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { type Asn1, Tag } from '../asn1-reader.js';
import * as der from '../asn1-writer.js';
import { findCipher } from '../cipher/find-cipher.js';
import { installedService } from '../find-service.js';
import { nameOfOid } from '../oids.js';
import { randomBytes } from '../random/draw.js';
import { unsupported } from './by-oid.js';

const FIXED_KEY_LENGTHS: Readonly<Record<string, number>> = { DES: 8, DESede: 24, IDEA: 16 };
const USUAL_KEY_LENGTH = 16;
const AUTHENTICATED_MODES = ['GCM', 'CCM'];

/** What a cipher's name tells, as in `AES_256/CBC/NoPadding`. */
export interface CipherName {
  /** As it ends a scheme's name: `AES_256`, or `AES_256/GCM` outside CBC. */
  readonly label: string;
  readonly algorithm: string;
  readonly mode: string;
  /** In bytes, if the cipher has only one. */
  readonly keyLength: number | undefined;
}

/** A cipher with its IV or other parameters. */
export interface Pbes2Cipher extends CipherName {
  /** In bytes, for when neither the cipher nor the key derivation states one. */
  readonly defaultKeyLength: number;
  readonly params: AlgorithmParameterSpec | null;
  readonly spi: CipherSpi;
  /** The AlgorithmIdentifier, with a fresh IV. */
  renew(random: RandomSource): Uint8Array;
}

/** Splits the name of a cipher's OID or service. */
export function parseCipherName(name: string): CipherName {
  const [sized, mode = 'CBC'] = name.split('/');
  const [, algorithm, bits] = /^(.*?)(?:_(\d+))?$/s.exec(sized) as string[];
  const label = mode.toUpperCase() === 'CBC' ? sized : `${sized}/${mode}`;
  return { label, algorithm, mode: mode.toUpperCase(), keyLength: bits ? +bits / 8 : FIXED_KEY_LENGTHS[algorithm] };
}

/** PBES2 pads in the modes that need whole blocks, although Java's names for their OIDs end in NoPadding. */
function spiOf(oid: string, { algorithm, mode }: CipherName): CipherSpi {
  const padding = mode === 'CBC' || mode === 'ECB' ? 'PKCS5PADDING' : 'NOPADDING';
  const own = installedService('Cipher', oid);
  const parts = own?.getAlgorithm().toUpperCase().split('/') ?? [];
  if (own && (parts[2] ?? padding) === padding) {
    return own.newInstance({ mode: parts[1] ? undefined : mode, padding: parts[2] ? undefined : padding });
  }
  try {
    return findCipher(algorithm, { mode, padding });
  } catch (error) {
    throw error instanceof NoSuchAlgorithmException ? unsupported('cipher', oid) : error;
  }
}

/** Parameters that are more than an IV, such as RC2's, are left to the provider's AlgorithmParameters. */
function decodeParams(oid: string, { algorithm, mode }: CipherName, params: Asn1): AlgorithmParameterSpec {
  const name = AUTHENTICATED_MODES.includes(mode) ? mode : algorithm;
  const service = installedService('AlgorithmParameters', oid) ?? installedService('AlgorithmParameters', name);
  try {
    if (service) return service.newInstance().decode(params.encoded);
  } catch (error) {
    if (!(error instanceof IOException)) throw error;
  }
  return params.fail(`its ${name} parameters cannot be read`);
}

function paramsOf(oid: string, name: CipherName, spi: CipherSpi, identifier: Asn1): AlgorithmParameterSpec | null {
  const { params } = identifier.algorithm();
  if (name.mode === 'ECB' || (!params && !spi.blockSize)) return null;
  if (!params) return identifier.fail(`${name.label} has no IV`);
  if (params.tag !== Tag.OCTET_STRING) return decodeParams(oid, name, params);
  const iv = params.octets();
  if (spi.blockSize && iv.length !== spi.blockSize) params.fail(`the ${name.label} IV has ${iv.length} bytes`);
  return new IvParameterSpec(iv);
}

/** An encoding with every OCTET STRING drawn afresh: in each known cipher's parameters, that is the IV alone. */
function withFreshIv(element: Asn1, random: RandomSource): Uint8Array {
  if (element.tag === Tag.OCTET_STRING) return der.octets(randomBytes(random, element.octets().length));
  if (element.tag !== Tag.SEQUENCE) return element.encoded;
  return der.constructed(
    Tag.SEQUENCE,
    element.items().map((item) => withFreshIv(item, random)),
  );
}

/** Reads a cipher's AlgorithmIdentifier. A plugin's cipher states its key size in its name or a `KeySize` attribute. */
export function readCipher(identifier: Asn1): Pbes2Cipher {
  const { oid } = identifier.algorithm();
  const service = installedService('Cipher', oid);
  const known = nameOfOid(oid);
  const fullName = known ? /\/(?!KW)/.test(known) && known : service?.getAlgorithm();
  if (!fullName) throw unsupported('PBES2 cipher', oid);
  const name = parseCipherName(fullName);
  const spi = spiOf(oid, name);
  const params = paramsOf(oid, name, spi, identifier);
  // Without a stated length, OpenSSL gives RC2 a key of its effective size.
  const effectiveBits = (params as { getEffectiveKeyBits?(): number } | null)?.getEffectiveKeyBits?.();
  const bits = effectiveBits || Number(service?.getAttribute('KeySize'));
  return {
    ...name,
    defaultKeyLength: Math.ceil(bits / 8) || USUAL_KEY_LENGTH,
    params,
    spi,
    renew: (random) => withFreshIv(identifier, random),
  };
}
