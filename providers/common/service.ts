import type { ServiceDefinition, ServiceRow, ServiceType } from '../../src/spi/services.js';
import { oidsOf } from './oids.js';

/** The JDK's aliases, by standard name. */
const ALIASES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    'AES/KW/NoPadding': ['AESWrap'],
    'AES/KWP/NoPadding': ['AESWrapPad'],
    'AES_128/KW/NoPadding': ['AESWrap_128'],
    'AES_128/KWP/NoPadding': ['AESWrapPad_128'],
    'AES_192/KW/NoPadding': ['AESWrap_192'],
    'AES_192/KWP/NoPadding': ['AESWrapPad_192'],
    'AES_256/KW/NoPadding': ['AESWrap_256'],
    'AES_256/KWP/NoPadding': ['AESWrapPad_256'],
    ARCFOUR: ['RC4'],
    DESede: ['TripleDES'],
    DiffieHellman: ['DH'],
    EC: ['EllipticCurve'],
    NONEwithDSA: ['RawDSA'],
    PBEWithMD5AndDES: ['PBE'],
    PBKDF2WithHmacSHA1: ['PBKDF2', 'PBKDF2WithHmacSHA1AndUTF8'],
    PBKDF2WithHmacSHA1And8BIT: ['PBKDF2With8BIT', 'PBKDF2WithASCII'],
    'RSASSA-PSS': ['PSS'],
    'SHA-1': ['SHA', 'SHA1'],
    'SHA-224': ['SHA224'],
    'SHA-256': ['SHA256'],
    'SHA-384': ['SHA384'],
    'SHA-512': ['SHA512'],
    'SHA-512/224': ['SHA512/224'],
    'SHA-512/256': ['SHA512/256'],
    SHA1withDSA: ['DSS', 'DSA', 'SHA/DSA', 'SHA-1/DSA', 'SHAwithDSA', 'DSAWithSHA1'],
    SHAKE128: ['SHAKE128-256'],
    SHAKE256: ['SHAKE256-512'],
    'X.509': ['X509'],
  }),
);

/** A row for a provider's table. A standard name brings its aliases and OIDs along, so all providers answer alike. */
export function service<T extends ServiceType>(
  type: T,
  algorithm: string,
  create: ServiceRow<T>['create'],
  extra: Partial<Pick<ServiceRow<T>, 'aliases' | 'oids' | 'attributes' | 'asyncOnly'>> = {},
): ServiceDefinition {
  const aliases = [...(ALIASES.get(algorithm) ?? []), ...(extra.aliases ?? [])];
  const oids = [...oidsOf(algorithm), ...(extra.oids ?? [])];
  return { ...extra, type, algorithm, aliases, oids, create } as ServiceDefinition;
}
