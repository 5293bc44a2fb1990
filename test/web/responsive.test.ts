// Slow work lets the event loop turn, and stops on an abort. Turns are counted, never timed.
import * as jca from 'jca-ts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fixture, PASSWORD } from '../keystore/support.js';
import { ORDERS, useProviders } from '../support/providers.js';
import { bytes } from './twin-edges.js';

function generate(Engine, algorithm, size, options) {
  const engine = Engine.getInstance(algorithm);
  (engine.initialize ?? engine.init).call(engine, size);
  return (engine.generateKeyPairAsync ?? engine.generateParametersAsync).call(engine, options);
}

const derive = (algorithm, spec) => (options) =>
  jca.SecretKeyFactory.getInstance(algorithm).generateSecretAsync(spec, options);
const pbkdf2 = new jca.PBEKeySpec('password', bytes(8), 10_000, 128);

const WORK = Object.entries({
  'an RSA key pair': (options) => generate(jca.KeyPairGenerator, 'RSA', 1024, options),
  'DSA parameters': (options) => generate(jca.AlgorithmParameterGenerator, 'DSA', 512, options),
  'PBKDF2 with SHA-256': derive('PBKDF2WithHmacSHA256', pbkdf2),
  'PBKDF2 with SHA-224': derive('PBKDF2WithHmacSHA224', pbkdf2),
  scrypt: derive('SCRYPT', new jca.ScryptKeySpec('password', bytes(8), 256, 8, 1, 128)),
  Argon2: derive('ARGON2', new jca.Argon2KeySpec('password', bytes(8), 1, 256, 1, 128)),
  'the PKCS#12 KDF': (options) =>
    jca.KDF.getInstance('PKCS12KDF-SHA1').deriveDataAsync(
      new jca.PKCS12KDFParameterSpec('password', bytes(8), 20_000, 1, 16),
      options,
    ),
  'opening PKCS#12': (options) => jca.KeyStore.openAsync(fixture('jdk.p12'), PASSWORD, options),
});

afterEach(() => vi.restoreAllMocks());

/** Counts the turns while `work` is pending. For the first few the clock races, so a fast machine needs slices too. */
async function countTurns(work, onTurn = () => {}) {
  let [now, turns, pending] = [Date.now(), 0, true];
  vi.spyOn(Date, 'now').mockImplementation(() => {
    now += turns < 20 ? 100 : 0;
    return now;
  });
  const turn = () => {
    if (!pending) return;
    turns++;
    onTurn();
    setTimeout(turn, 0);
  };
  // A tick that a microtask queues runs once there are none left, when only the event loop can go on.
  queueMicrotask(() => process.nextTick(turn));
  await work().finally(() => {
    pending = false;
  });
  return turns;
}

const WITHOUT_WEBCRYPTO = {
  order: 'without Node, Wasm and WebCrypto',
  providers: ORDERS[2].providers.filter((provider) => provider.getName() !== 'WebCrypto'),
};

describe.each([...ORDERS, WITHOUT_WEBCRYPTO])('$order', ({ providers }) => {
  test.each(WORK)('%s lets the event loop turn', async (_, work) => {
    useProviders(providers);
    // Another thread may finish within one turn. Without any, the work must come in several slices.
    expect(await countTurns(work)).toBeGreaterThan(providers === WITHOUT_WEBCRYPTO.providers ? 2 : 0);
  });

  test.each(WORK)('%s honours an abort, before and during', async (_, work) => {
    useProviders(providers);
    const reason = new Error('stop');
    await expect(work({ signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const controller = new AbortController();
    const started = countTurns(
      () => work({ signal: controller.signal }),
      () => controller.abort(reason),
    );
    await expect(started).rejects.toBe(reason);
  });
});
