import { IvParameterSpec } from '../../src/specs/iv.js';
import type { AlgorithmParametersSpi } from '../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { sequence } from '../common/asn1-writer.js';
import { customBlockServices } from '../common/cipher/block-services.js';
import { desEdeServices, desServices } from '../common/cipher/des-services.js';
import { ivParameters, readIv } from '../common/cipher/parameters.js';
import { range } from '../common/cipher/sizes.js';
import { readParameters } from '../common/parameter-checks.js';
import { blowfish } from './blowfish.js';
import { des, desEde } from './des.js';
import { idea } from './idea.js';
import { rc2Services } from './rc2-services.js';
import { rc4Services } from './rc4.js';

/** As Bouncy Castle writes them: the IV in a SEQUENCE. */
function ideaParameters(): AlgorithmParametersSpi {
  const bare = ivParameters(idea.name, 8);
  return {
    ...bare,
    decode: (encoded) => new IvParameterSpec(readIv(readParameters(idea.name, encoded).items(1, 1)[0], 8)),
    encode: (spec) => sequence(bare.encode(spec)),
  };
}

/** `Legacy`'s symmetric ciphers. */
export function cipherServices(): ServiceDefinition[] {
  return [
    ...desServices(des),
    ...desEdeServices(desEde),
    ...customBlockServices(blowfish, { keys: { defaultBits: 128, bits: range(4, 56).map((size) => 8 * size) } }),
    ...customBlockServices(idea, { parameters: ideaParameters() }),
    ...rc2Services(),
    ...rc4Services(),
  ];
}
