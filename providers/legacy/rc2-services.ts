// RC2's rows. Its parameters add an effective key size to the IV.
import {
  type ExceptionClass,
  InvalidAlgorithmParameterException,
  InvalidParameterSpecException,
  IOException,
} from '../../src/exceptions.js';
import { IvParameterSpec } from '../../src/specs/iv.js';
import { RC2ParameterSpec } from '../../src/specs/rc2.js';
import type { AlgorithmParameterSpec } from '../../src/specs/spec.js';
import type { AlgorithmParametersSpi } from '../../src/spi/algorithms.js';
import type { CipherSpi, CipherVariant } from '../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { fromHex, toHex } from '../../src/text.js';
import { Tag } from '../common/asn1-reader.js';
import { integer, octets, sequence } from '../common/asn1-writer.js';
import { customBlockServices } from '../common/cipher/block-services.js';
import { blockCipherSpi } from '../common/cipher/block-spi.js';
import { readIv } from '../common/cipher/parameters.js';
import { range } from '../common/cipher/sizes.js';
import { readParameters, requireSpec } from '../common/parameter-checks.js';
import { rc2 } from './rc2.js';

/** RFC 2268 6: the version number that stands for each effective size under 256 bits. */
const VERSIONS = `
  bd56eaf2a2f1ac2ab093d19c1b33fdd0 3004b6dc7ddf324bf7cb459b31bb215a 419fe1d94a4d9edaa0682cc3275f8036
  3eeefb951afecea834a913f0a63fd80c 7824af2352c16717f56690e7e807b860 48e61e53f392a4728c08156e860084fa
  f47f8a4219f6dbcd148d5012ba3c064e ecb33511a1888e2b9499b77174d3e4bf 3ade960ebc0aed77fc376b03798962c6
  d7c0d27c6a8b22a35b055d0275d561e3 188f5551ad1f0b5e85e5c25763ca3d6c b4c5cc70b291590d4720c84f58e001e2
  1638c46f3b0f6546be7e2d7b82f940b5 1d73f8eb26c787972554b128aa989da5 646d7ad4108144ef49d6ae2edd765c2f
  a71cc909699a83cf2939b9e94cff43ab`;

function effectiveBits(spec: RC2ParameterSpec, Exception: ExceptionClass): number {
  const bits = spec.getEffectiveKeyBits();
  if (Number.isInteger(bits) && bits >= 0 && bits <= 1024) return bits;
  throw new Exception(`RC2's effective key size is 1 to 1024 bits, or 0 for the key's own, got ${Number(bits)}.`);
}

/** RC2 in one mode and padding. It takes an RC2ParameterSpec or an IvParameterSpec. */
function rc2Spi(variant: CipherVariant): CipherSpi {
  const plain = blockCipherSpi(rc2(0), variant);
  return {
    blockSize: plain.blockSize,
    init(request) {
      const spec = request.params instanceof RC2ParameterSpec ? request.params : undefined;
      const bits = spec ? effectiveBits(spec, InvalidAlgorithmParameterException) : 0;
      const iv = spec?.getIV();
      const session = spec
        ? blockCipherSpi(rc2(bits), variant).init({ ...request, params: iv ? new IvParameterSpec(iv) : null })
        : plain.init(request);
      if (!session?.iv) return session;
      const keyBits = 8 * (request.key.getEncoded()?.length ?? 0);
      return { ...session, params: new RC2ParameterSpec(bits || keyBits, session.iv) };
    },
  };
}

const specOf = (spec: AlgorithmParameterSpec): RC2ParameterSpec => requireSpec('RC2', spec, RC2ParameterSpec);

/** RFC 2268 6. As in Java, a bare IV stands for the key's own size. */
const parameters: AlgorithmParametersSpi = {
  accept(spec) {
    effectiveBits(specOf(spec), InvalidParameterSpecException);
    return spec;
  },
  decode(encoded) {
    const element = readParameters('RC2', encoded);
    if (element.tag !== Tag.SEQUENCE) return new RC2ParameterSpec(0, readIv(element, 8));
    const [first, iv] = element.items(2, 2);
    const version = first.count();
    if (version > 1024) element.fail(`the version ${version} stands for no key size`);
    return new RC2ParameterSpec(version < 256 ? fromHex(VERSIONS).indexOf(version) : version, readIv(iv, 8));
  },
  encode(spec) {
    const [bits, iv] = [specOf(spec).getEffectiveKeyBits(), specOf(spec).getIV()];
    if (!iv) throw new IOException('RC2 parameters without an IV have no encoding.');
    return bits ? sequence(integer(fromHex(VERSIONS)[bits] ?? bits), octets(iv)) : octets(iv);
  },
  describe(spec) {
    const iv = specOf(spec).getIV();
    return `RC2 IV: ${iv ? toHex(iv) : 'none'}, effective key size: ${specOf(spec).getEffectiveKeyBits()} bits`;
  },
};

/** Every row that is built on RC2. */
export function rc2Services(): ServiceDefinition[] {
  return customBlockServices(rc2(0), { spi: rc2Spi, parameters, keys: { defaultBits: 128, bits: range(40, 1024) } });
}
