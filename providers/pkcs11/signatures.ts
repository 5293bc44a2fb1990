import { Integer, Null, ObjectIdentifier, OctetString, Sequence } from 'asn1js';
import {
  type AlgorithmParameterSpec,
  ECParameterSpec,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  type Key,
  MGF1ParameterSpec,
  PSSParameterSpec,
  Security,
  type ServiceDefinition,
  SignatureException,
  type SignatureSpi,
} from '../../src/index.js';
import { service } from '../common/index.js';
import { ck, toInteger } from './binding.js';
import { quietly } from './errors.js';
import { TokenEcKey, TokenRsaKey } from './keys.js';
import { checkSigningKey, type Digest, findDigest, type Scheme, signing } from './signing.js';
import type { Slot } from './slot.js';

const PSS_DIGESTS: readonly string[] = ['SHA-1', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512'];
const DIGESTS: readonly string[] = ['NONE', ...PSS_DIGESTS, 'SHA3-224', 'SHA3-256', 'SHA3-384', 'SHA3-512'];
const PKCS1_OVERHEAD = 11;

type Settle = (key: Key, params: AlgorithmParameterSpec | null) => [Digest | undefined, Scheme];
type SchemeOf = (key: Key, digest: Digest | undefined, params: AlgorithmParameterSpec | null) => Scheme;

const bitsOf = (value: bigint): number => value.toString(2).length;
const der = (...value: (Integer | OctetString | Sequence)[]): Uint8Array =>
  new Uint8Array(new Sequence({ value }).toBER());

function rsaBits(key: Key): number {
  if (key instanceof TokenRsaKey) return bitsOf(key.getModulus());
  throw new InvalidKeyException(`An RSA signature needs an RSA key, not this ${key}.`);
}

/** RFC 8017 9.2: the token pads, and we supply the DigestInfo. */
function pkcs1(key: Key, digest: Digest | undefined): Scheme {
  const length = Math.ceil(rsaBits(key) / 8);
  const most = length - PKCS1_OVERHEAD;
  const digestInfo = (hash: Uint8Array): Uint8Array =>
    der(
      new Sequence({ value: [new ObjectIdentifier({ value: digest?.oid }), new Null()] }),
      new OctetString({ valueHex: hash }),
    );
  if (digest && digestInfo(new Uint8Array(digest.spi.digestLength)).length > most) {
    throw new InvalidKeyException(`A ${rsaBits(key)}-bit RSA key is too short for a ${digest.name} digest.`);
  }
  const asItIs = (message: Uint8Array): Uint8Array => {
    if (message.length <= most) return message;
    throw new SignatureException(`NONEwithRSA signs at most ${most} bytes with this key, got ${message.length}.`);
  };
  return { mechanism: { mechanism: ck('CKM_RSA_PKCS') }, length, prepare: digest ? digestInfo : asItIs };
}

function ecdsa(key: Key, params: AlgorithmParameterSpec | null, isDer: boolean): Scheme {
  if (!(key instanceof TokenEcKey)) {
    throw new InvalidKeyException(`ECDSA needs an EC key on a supported curve, not this ${key}.`);
  }
  const order = key.getParams().getOrder();
  if (params instanceof ECParameterSpec && params.getOrder() !== order) {
    throw new InvalidKeyException("The parameters are not those of the key's curve.");
  }
  const size = Math.ceil(bitsOf(order) / 8);
  return {
    mechanism: { mechanism: ck('CKM_ECDSA') },
    length: 2 * size,
    // ECDSA reads no more of a digest than this, and some tokens refuse more.
    prepare: (hash) => hash.subarray(0, size),
    encode(raw) {
      const halves = [raw.subarray(0, raw.length / 2), raw.subarray(raw.length / 2)];
      return isDer ? der(...halves.map((half) => Integer.fromBigInt(toInteger(half)))) : raw;
    },
  };
}

/** The digests of the message and the mask. */
function pssDigests(params: AlgorithmParameterSpec | null): Digest[] {
  if (params instanceof PSSParameterSpec && /^MGF1$/i.test(params.getMGFAlgorithm())) {
    const mask = params.getMGFParameters() ?? new MGF1ParameterSpec(params.getDigestAlgorithm());
    const digests = (mask instanceof MGF1ParameterSpec ? [params, mask] : [])
      .flatMap((spec) => quietly(() => findDigest(spec.getDigestAlgorithm())) ?? [])
      .filter(({ name }) => PSS_DIGESTS.includes(name));
    if (digests.length === 2 && params.getTrailerField() === 1) return digests;
  }
  throw new InvalidAlgorithmParameterException(
    `On a token, RSASSA-PSS takes a PSSParameterSpec with MGF1, the trailer field 1, and digests among ${PSS_DIGESTS.join(', ')}.`,
  );
}

const pss: Settle = (key, params) => {
  const [digest, mask] = pssDigests(params);
  const [bits, saltLen] = [rsaBits(key), (params as PSSParameterSpec).getSaltLength()];
  if (Math.ceil((bits - 1) / 8) < digest.spi.digestLength + saltLen + 2) {
    throw new InvalidKeyException(`A ${bits}-bit RSA key is too short for ${digest.name} and a ${saltLen}-byte salt.`);
  }
  const parameter = {
    type: ck('CK_PARAMS_RSA_PSS'),
    hashAlg: ck(`CKM_${digest.name === 'SHA-1' ? 'SHA_1' : digest.name.replace('-', '')}`),
    mgf: ck(`CKG_MGF1_${mask.name.replace('-', '')}`),
    saltLen,
  };
  return [digest, { mechanism: { mechanism: ck('CKM_RSA_PKCS_PSS'), parameter }, length: Math.ceil(bits / 8) }];
};

const PSS_TRAITS: Partial<SignatureSpi> = {
  needsParams: 'a PSSParameterSpec. Call setParameter first',
  paramsAlgorithm: 'RSASSA-PSS',
  checkParams: (params) => void pssDigests(params),
};

/** Marks the rows that hand verifying to others, so that two tokens do not hand it to each other. */
const ON_TOKEN = { ImplementedIn: 'Hardware' };

/** Verifying needs no secret, so the best software provider does it. */
function softwareVerifier(name: string): SignatureSpi['initVerify'] {
  return (request) => {
    for (const provider of Security.getProviders()) {
      const row = provider.getService('Signature', name);
      if (!row || row.isAsyncOnly() || row.getAttribute('ImplementedIn') === ON_TOKEN.ImplementedIn) continue;
      const operation = row.newInstance().initVerify(request);
      if (operation) return operation;
    }
    return undefined;
  };
}

function signatureService(slot: Slot, name: string, settle: Settle, traits?: Partial<SignatureSpi>): ServiceDefinition {
  const spi: SignatureSpi = {
    ...traits,
    initSign({ key, params }) {
      const object = slot.own(key);
      if (!object) return undefined;
      const [digest, scheme] = settle(key, params);
      checkSigningKey(object);
      // The policy reads other digests from the signature's name.
      const isWeak = name === 'RSASSA-PSS' && digest?.name === 'SHA-1';
      return { ...signing(key, digest, scheme), weakness: isWeak ? 'SHA-1 has practical collisions' : undefined };
    },
    initVerify: softwareVerifier(name),
  };
  return service('Signature', name, () => spi, { attributes: ON_TOKEN });
}

/** The RSA and ECDSA signatures that the token's mechanisms allow. */
export function signatureServices(slot: Slot): ServiceDefinition[] {
  const family = (mechanism: string, suffix: string, scheme: SchemeOf) =>
    (slot.offers(mechanism) ? DIGESTS : []).map((name) =>
      signatureService(slot, `${name.replace('SHA-', 'SHA')}with${suffix}`, (key, params) => {
        const digest = name === 'NONE' ? undefined : findDigest(name);
        return [digest, scheme(key, digest, params)];
      }),
    );
  return [
    ...family('CKM_RSA_PKCS', 'RSA', pkcs1),
    ...family('CKM_ECDSA', 'ECDSA', (key, _, params) => ecdsa(key, params, true)),
    ...family('CKM_ECDSA', 'ECDSAinP1363Format', (key, _, params) => ecdsa(key, params, false)),
    ...(slot.offers('CKM_RSA_PKCS_PSS') ? [signatureService(slot, 'RSASSA-PSS', pss, PSS_TRAITS)] : []),
  ];
}
