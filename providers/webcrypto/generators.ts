// Key pairs. They are exported at once, so the twin gives the same kind of key as the synchronous call.
import { KeyPair } from '../../src/keys/key-pair.js';
import { checkLimit } from '../../src/limits.js';
import { PKCS8EncodedKeySpec, X509EncodedKeySpec } from '../../src/specs/encoded-key.js';
import { NamedParameterSpec } from '../../src/specs/named.js';
import { RSAKeyGenParameterSpec } from '../../src/specs/rsa.js';
import type { KeySpec } from '../../src/specs/spec.js';
import type { GeneratorSpi } from '../../src/spi/algorithms.js';
import type { GeneratorRequest } from '../../src/spi/request.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { service } from '../common/service.js';
import { EC } from '../pkix/keys/ec.js';
import { requestedCurve } from '../pkix/keys/ec-generator.js';
import { EDDSA, XDH } from '../pkix/keys/edwards.js';
import type { KeyFamily } from '../pkix/keys/family.js';
import { settingException, smallKey } from '../pkix/keys/generators.js';
import { makePrivate, makePublic } from '../pkix/keys/key-factory.js';
import { RSA } from '../pkix/keys/rsa.js';
import { webCurveOf } from './key-import.js';
import { synchronous, webTask } from './stand-in.js';
import { lacks, type WebAlgorithm } from './subtle.js';

type Settings = WebAlgorithm & Partial<Pick<RsaKeyGenParams, 'modulusLength' | 'publicExponent'>>;
type Planner = (request: GeneratorRequest) => Settings | undefined;

const planRsa: Planner = (request) => {
  const spec = request.params ?? new RSAKeyGenParameterSpec(request.size ?? 2048, RSAKeyGenParameterSpec.F4);
  if (!(spec instanceof RSAKeyGenParameterSpec) || spec.getKeyParams()) return undefined;
  const bits = spec.getKeysize();
  checkLimit('keySize', bits, "The key's size in bits", settingException(request));
  // Some runtimes round other sizes down.
  const usual = bits % 128 === 0 && bits >= 1024 && bits <= 8192;
  if (!usual || spec.getPublicExponent() !== RSAKeyGenParameterSpec.F4) return undefined;
  return { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256', modulusLength: bits, publicExponent: Uint8Array.of(1, 0, 1) };
};

const planEc: Planner = (request) => {
  const namedCurve = webCurveOf(requestedCurve(request));
  return namedCurve ? { name: 'ECDSA', namedCurve } : undefined;
};

function planNamed(name: string): Planner {
  return ({ size, params }) => {
    const named = params instanceof NamedParameterSpec && String(params.getName()).toUpperCase() === name.toUpperCase();
    return (params ? named : (size ?? 255) === 255) ? { name } : undefined;
  };
}

async function generate(family: KeyFamily, settings: Settings): Promise<KeyPair> {
  const { subtle } = crypto;
  const pair = (await subtle.generateKey(settings, true, [family === XDH ? 'deriveBits' : 'sign'])) as CryptoKeyPair;
  const spki = await subtle.exportKey('spki', pair.publicKey);
  const pkcs8 = new Uint8Array(await subtle.exportKey('pkcs8', pair.privateKey));
  const exported = makePrivate(family, new PKCS8EncodedKeySpec(pkcs8));
  pkcs8.fill(0);
  // Going through the numbers gives Java's encoding.
  const privateKey = makePrivate(family, family.specOf?.(exported) as KeySpec);
  return new KeyPair(makePublic(family, new X509EncodedKeySpec(spki)), privateKey);
}

function generatorSpi(name: string, family: KeyFamily, plan: Planner): GeneratorSpi<KeyPair> {
  return {
    init(request) {
      const settings = request.random.isPlatform() ? plan(request) : undefined;
      if (!settings || lacks(settings)) return undefined;
      const task = webTask(
        settings,
        () => generate(family, settings),
        () => synchronous('KeyPairGenerator', name, (spi) => spi.init(request)),
      );
      return { ...task, weakness: smallKey(settings.modulusLength ?? 2048, 2048) };
    },
  };
}

/** Generators for RSA, the three NIST curves, Ed25519 and X25519. */
export function generatorServices(): ServiceDefinition[] {
  const row = (name: string, family: KeyFamily, plan: Planner): ServiceDefinition =>
    service('KeyPairGenerator', name, () => generatorSpi(name, family, plan), { aliases: family.aliases });
  return [
    row('RSA', RSA, planRsa),
    row('EC', EC, planEc),
    ...['EdDSA', 'Ed25519'].map((name) => row(name, EDDSA, planNamed('Ed25519'))),
    ...['XDH', 'X25519'].map((name) => row(name, XDH, planNamed('X25519'))),
  ];
}
