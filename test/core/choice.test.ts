import {
  Cipher,
  IllegalStateException,
  InvalidKeyException,
  IvParameterSpec,
  KeyGenerator,
  Mac,
  MessageDigest,
  PrivateKey,
  Provider,
  ProviderException,
  SecretKeySpec,
  Signature,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { useProviders } from '../support/providers.js';

const provider = (name, type, spi, asyncOnly = false) =>
  new Provider(name, '1', '', [{ type, algorithm: 'X', asyncOnly, create: () => spi }]);
const key = (length) => new SecretKeySpec(new Uint8Array(length), 'X');
const bytes = (...values) => Uint8Array.from(values);
const served = (engine) => engine.getProvider().getName();

function macFor(length) {
  return {
    macLength: 1,
    init: (request) => {
      if (request.key.getEncoded().length !== length) throw new InvalidKeyException(`Needs ${length}.`);
      return { run: (message) => bytes(length, ...message) };
    },
  };
}

describe('the provider is chosen at init', () => {
  const install = () =>
    useProviders([
      provider('Silent', 'Mac', { macLength: 1, init: () => undefined }),
      provider('One', 'Mac', macFor(1)),
      provider('Two', 'Mac', macFor(2)),
    ]);

  test('anew each time, whatever getters were called', () => {
    install();
    const mac = Mac.getInstance('X');
    expect([served(mac), mac.getMacLength()]).toEqual(['Silent', 1]);
    mac.init(key(2));
    expect([served(mac), mac.doFinal()]).toEqual(['Two', bytes(2)]);
    mac.init(key(1));
    expect([served(mac), mac.doFinal()]).toEqual(['One', bytes(1)]);
  });

  test('a failed init gives the first reason, drops the old key, and can be tried again', () => {
    install();
    const mac = Mac.getInstance('X');
    mac.init(key(1));
    expect(() => mac.init(key(3))).toThrow(new InvalidKeyException('Needs 1.'));
    expect(() => mac.doFinal()).toThrow(IllegalStateException);
    mac.init(key(2));
    expect(mac.doFinal(bytes(9))).toEqual(bytes(2, 9));
  });

  test('a named provider has no fallback', () => {
    install();
    expect(() => Mac.getInstance('X', 'Silent').init(key(1))).toThrow(/No provider takes .* Tried: Silent\./);
  });

  test('a fault is not hidden by the next provider', () => {
    const init = () => {
      throw new ProviderException('The token is gone.');
    };
    useProviders([provider('Faulty', 'Mac', { macLength: 1, init }), provider('One', 'Mac', macFor(1))]);
    expect(() => Mac.getInstance('X').init(key(1))).toThrow(ProviderException);
  });

  test('a message is gathered by copy for a provider that takes it whole', () => {
    install();
    const mac = Mac.getInstance('X');
    const piece = bytes(5);
    mac.init(key(1));
    mac.update(piece);
    piece[0] = 6;
    const copy = mac.clone();
    mac.update(-1);
    expect([mac.doFinal(piece), mac.doFinal(), copy.doFinal()]).toEqual([bytes(1, 5, 255, 6), bytes(1), bytes(1, 5)]);
  });
});

describe('the async twins', () => {
  class RemoteKey extends PrivateKey {
    getAlgorithm = () => 'EC';
    getFormat = () => null;
    getEncoded = () => null;
  }

  test('an unreadable key finds its async-only provider', async () => {
    const initSign = ({ key }) => (key instanceof RemoteKey ? { runAsync: async (m) => m.toReversed() } : undefined);
    useProviders([
      provider('Remote', 'Signature', { initSign }, true),
      provider('Local', 'Signature', { initSign() {} }),
    ]);
    const signer = Signature.getInstance('X');
    signer.initSign(new RemoteKey());
    signer.update(bytes(1, 2));
    expect(() => signer.sign()).toThrow(/Remote serves .* Call signAsync/);
    expect(await signer.signAsync(bytes(3))).toEqual(bytes(3, 2, 1));
    expect(() => Signature.getInstance('X', 'Local').initSign(new RemoteKey())).toThrow(/cannot be read/);
  });

  test('a whole message goes to an async-only provider, and a streamed one stays', async () => {
    const local = { digestLength: 1, begin: () => ({ update() {}, finish: () => bytes(1) }) };
    const remote = { digestLength: 1, runAsync: async () => bytes(2) };
    useProviders([provider('Remote', 'MessageDigest', remote, true), provider('Local', 'MessageDigest', local)]);
    const digest = MessageDigest.getInstance('X');
    expect([await digest.digestAsync(bytes(0)), served(digest)]).toEqual([bytes(2), 'Remote']);
    expect([digest.digest(bytes(0)), served(digest)]).toEqual([bytes(1), 'Local']);
    digest.update(0);
    expect(await digest.digestAsync()).toEqual(bytes(1));
    expect(await MessageDigest.getInstance('X', 'Local').digestAsync(bytes(0))).toEqual(bytes(1));
  });

  test('an async-only cipher gets the IV that was generated, the additional data and the held input', async () => {
    const session = (params, begin) => ({
      params,
      iv: params.getIV(),
      authenticated: true,
      outputSize: (n) => n,
      begin,
    });
    const local = { init: () => session(new IvParameterSpec(bytes(7)), () => ({ final: () => bytes() })) };
    const remote = {
      init: ({ params }) =>
        session(params, (aad) => ({ finalAsync: async (input) => bytes(...params.getIV(), ...aad, ...input) })),
    };
    useProviders([provider('Local', 'Cipher', local), provider('Remote', 'Cipher', remote, true)]);
    const cipher = Cipher.getInstance('X');
    cipher.init(Cipher.ENCRYPT_MODE, key(1));
    cipher.updateAAD(bytes(8));
    cipher.update(bytes(9));
    expect(await cipher.doFinalAsync(bytes(10))).toEqual(bytes(7, 8, 9, 10));
  });

  test('an abort rejects even when the work cannot be stopped', async () => {
    useProviders([provider('Slow', 'KeyGenerator', { init: () => ({ runAsync: () => new Promise(() => {}) }) })]);
    const controller = new AbortController();
    const pending = KeyGenerator.getInstance('X').generateKeyAsync({ signal: controller.signal });
    controller.abort(new Error('Enough.'));
    await expect(pending).rejects.toThrow('Enough.');
  });
});
