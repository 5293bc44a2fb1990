// Which scenario each service gets.
import type { Script } from '../script/script.js';
import { asymmetricScenarios, type KeyPool, pooledPair } from './asymmetric.js';
import { type Chain, certificateScenarios } from './certificates.js';
import { MISTAKES } from './mistakes.js';
import * as symmetric from './symmetric.js';
import { type Scenario, ScriptWriter, seededNumbers } from './writer.js';

/** What Java supplies before any script is written. */
export interface Material {
  readonly services: readonly {
    readonly type: string;
    readonly algorithm: string;
    readonly aliases: readonly string[];
  }[];
  readonly keys: KeyPool;
  readonly chain: Chain;
}

const PADDINGS: readonly string[] = ['NoPadding', 'PKCS5Padding', 'ISO10126Padding'];
const OAEP_HASHES: readonly string[] = [
  'MD5',
  'SHA1',
  'SHA-1',
  'SHA-224',
  'SHA-256',
  'SHA-384',
  'SHA-512',
  'SHA-512/224',
  'SHA-512/256',
];

/** What the JDK lacks and Bouncy Castle has, by engine. */
const BOUNCY_CASTLE: Readonly<Record<string, readonly string[]>> = {
  MessageDigest: ['RIPEMD160', 'SHAKE128', 'SHAKE256', 'BLAKE2B-512', 'BLAKE2S-256'],
  Mac: ['AESCMAC', 'DESedeCMAC', 'AESGMAC', 'HmacRIPEMD160'],
  Cipher: [
    ...['ECB/PKCS7Padding', 'CBC/PKCS7Padding', 'CFB8/NoPadding', 'OFB/NoPadding', 'CTR/NoPadding'].map(
      (rest) => `IDEA/${rest}`,
    ),
    ...['CBC/PKCS7Padding', 'CCM/NoPadding', 'GCM-SIV/NoPadding'].map((rest) => `AES/${rest}`),
    'RSA/NONE/PKCS1Padding',
  ],
  SecretKeyFactory: ['SCRYPT'],
  Signature: [
    'SHA256withRSA/PSS',
    'SHA384withRSAandMGF1',
    'SHA256withPLAIN-ECDSA',
    'SHA256withECDSA',
    'SHA512withECDSA',
  ],
  KeyAgreement: ['ECDH'],
};

/** The transformations that a Cipher service stands for. */
function transformations(algorithm: string): string[] {
  if (algorithm === 'RSA') {
    const paddings = [
      'NoPadding',
      'PKCS1Padding',
      'OAEPPadding',
      ...OAEP_HASHES.map((hash) => `OAEPWith${hash}AndMGF1Padding`),
    ];
    return [algorithm, ...paddings.map((padding) => `RSA/ECB/${padding}`)];
  }
  if (!/^(AES|DES|DESede|Blowfish|RC2)$/.test(algorithm)) return [algorithm];
  const padded = ['ECB', 'CBC', 'PCBC', 'CFB', 'CFB8', 'CFB32', 'OFB', 'OFB8', 'OFB32'].flatMap((mode) =>
    PADDINGS.map((padding) => `${mode}/${padding}`),
  );
  const unpadded = ['CTR', 'CTS', 'CFB24', 'OFB40'].map((mode) => `${mode}/NoPadding`);
  return [algorithm, ...[...padded, ...unpadded].map((rest) => `${algorithm}/${rest}`)];
}

function scenariosFor(type: string, algorithm: string, material: Material): Scenario[] {
  const asymmetric = asymmetricScenarios(material.keys);
  if (type === 'Cipher' && !algorithm.startsWith('RSA')) {
    if (algorithm === 'DESedeWrap') return [symmetric.keyWrap];
    return algorithm.includes('/KW') ? [symmetric.cipher, symmetric.keyWrap] : [symmetric.cipher];
  }
  if (type === 'AlgorithmParameters' && !/^(DSA|DiffieHellman|EC|OAEP|RSASSA-PSS)$/.test(algorithm))
    return [symmetric.symmetricParameters];
  const byType: Readonly<Record<string, Scenario>> = {
    ...asymmetric,
    ...certificateScenarios(material.chain),
    MessageDigest: symmetric.digest,
    Mac: symmetric.mac,
    KeyGenerator: symmetric.keyGenerator,
    SecretKeyFactory: symmetric.secretKeyFactory,
    SecureRandom: symmetric.secureRandom,
  };
  return [byType[type]];
}

/** One round of scripts, without results: every service with its aliases, Bouncy Castle's names, and the mistakes. */
export function writeScripts(material: Material, seed: number): Script[] {
  const next = seededNumbers(seed);
  const scripts: Script[] = [];
  const add = (type: string, algorithm: string, scenario: Scenario, javaProvider?: string): void => {
    const writer = new ScriptWriter(type, algorithm, next, javaProvider);
    scenario(writer, algorithm);
    scripts.push(writer.script);
  };

  for (const { type, algorithm, aliases } of material.services) {
    for (const name of type === 'Cipher' ? transformations(algorithm) : [algorithm]) {
      for (const scenario of scenariosFor(type, name, material)) add(type, name, scenario);
    }
    if (aliases.length) add(type, algorithm, (w) => aliases.map((alias) => w.engine(type, alias)));
  }
  for (const [type, names] of Object.entries(BOUNCY_CASTLE)) {
    for (const name of names) add(type, name, scenariosFor(type, name, material)[0], 'BC');
  }
  for (const [type, algorithm, write] of MISTAKES) {
    add(type, algorithm, (w) => {
      // Asking for the engine first keeps a provider that lacks it from passing.
      w.engine();
      write(w, (kind) => pooledPair(w, material.keys, kind));
    });
  }
  return scripts;
}
