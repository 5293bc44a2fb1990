import type { Hash } from '../../common/primitives.js';
import { HashCore, type HashVariant } from './core.js';
import { iterate, pbkdf2 } from './derivation.js';
import { HashStream } from './stream.js';

function hmac(core: HashCore, key: Uint8Array): Pick<Hash, 'begin' | 'run'> {
  core.prepareKey(key);
  const keyStates = core.keyStates.slice();
  core.wipe();
  return {
    begin: () => new HashStream(core, keyStates),
    run(message) {
      core.keyStates.set(keyStates);
      core.start(core.layout.inner);
      core.finish(message, 0, core.variant.blockLength);
      core.finishOuter();
      return core.takeDigest();
    },
  };
}

/** A `Hash` with every fast path. Its kernel is loaded when it first has work. */
export function kernelHash(variant: HashVariant): Hash {
  const { name, digestLength, blockLength } = variant;
  let loaded: HashCore | undefined;
  const core = (): HashCore => (loaded ??= new HashCore(variant));
  return {
    name,
    digestLength,
    blockLength,
    begin: () => new HashStream(core()),
    run(message) {
      const running = core();
      running.start(running.initial);
      running.finish(message, 0, 0);
      return running.takeDigest();
    },
    hmac: (key) => hmac(core(), key),
    pbkdf2: (password, salt, iterations, length) => pbkdf2(core(), password, salt, iterations, length),
    iterate: (value, count) => iterate(core(), value, count),
  };
}
