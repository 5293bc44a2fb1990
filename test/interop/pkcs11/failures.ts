import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { Cipher, IOException, KeyGenerator, ProviderException, Signature, UnrecoverableKeyException } from 'jca-ts';
import { expect, test } from 'vitest';
import { attempt, ROOT } from '../../support/tools.js';
import { certify, generate, install, LIBRARY, login } from './softhsm.js';

function thrown(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

export function failures(setting) {
  test('a wrong PIN is refused as Java refuses it, even while logged in', () => {
    const provider = install('work');
    expect(() => generate('EC', 256, provider)).toThrow(/Log in first/);
    for (const pin of [null, '']) expect(() => login(provider, pin)).toThrow('The token "work" needs its PIN.');
    for (const _ of ['logged out', 'logged in']) {
      const error = thrown(() => login(provider, 'not-the-pin'));
      expect(error).toBeInstanceOf(IOException);
      expect(error.cause).toBeInstanceOf(UnrecoverableKeyException);
      expect(error.message).toBe('The token "work" refused the PIN: it is incorrect.');
      login(provider);
    }
  });

  test.each([
    [() => ({ library: join(setting.folder, 'absent.so') }), /absent.so" cannot be loaded.*No such file/],
    [() => ({ library: join(setting.folder, 'work.cfg') }), /work.cfg" cannot be loaded/],
    [() => ({ library: 'libm.so.6' }), /not a PKCS#11 module/],
    [() => ({ tokenLabel: 'wrok' }), /no token labelled "wrok". Tokens present: .*"work" in slot \d+/],
    [() => ({ tokenLabel: undefined, slotListIndex: 5 }), /is not initialised/],
    [() => ({ tokenLabel: undefined, slotListIndex: 99 }), /no slot at index 99/],
  ])('a missing library or token is named (%#)', (settings, message) => {
    const error = thrown(() => install('work', settings()));
    expect(error).toBeInstanceOf(ProviderException);
    expect(error.message).toMatch(message);
  });

  test('without pkcs11js the provider imports, and says what to install', () => {
    const outfile = join(setting.folder, 'alone.mjs');
    const contents = `import Provider from './providers/pkcs11/index.js';
      try { new Provider({ name: 'a', library: '${LIBRARY}' }); } catch (error) { console.log(String(error)); }`;
    buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', format: 'esm', outfile });
    expect(attempt(process.execPath, [outfile], { env: {} }).stdout).toMatch(
      /^ProviderException: .*npm install pkcs11js/,
    );
  });

  test('every use of a removed token says so', async () => {
    const provider = install('removable');
    const store = login(provider);
    const pair = generate('EC', 256, provider);
    store.setKeyEntry('pair', pair.getPrivate(), null, [certify('CN=a', pair)]);
    store.setKeyEntry('aes', KeyGenerator.getInstance('AES', provider).generateKey(), null);
    const [signer, cipher] = [Signature.getInstance('SHA256withECDSA'), Cipher.getInstance('AES/CBC/PKCS5Padding')];
    signer.initSign(store.getKey('pair'));
    cipher.init(Cipher.ENCRYPT_MODE, store.getKey('aes'));

    rmSync(setting.tokens.removable, { recursive: true });
    const removed = 'The token "removable" has been removed.';
    await expect(signer.signAsync()).rejects.toThrow(removed);
    for (const use of [() => signer.sign(), () => cipher.doFinal(), () => store.deleteEntry('aes')]) {
      expect(use).toThrow(removed);
    }
    expect(() => login(provider)).toThrow(/no token labelled "removable"/);
  });
}
