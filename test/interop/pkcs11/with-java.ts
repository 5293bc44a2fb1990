import { verify, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as jca from 'jca-ts';
import { expect, test } from 'vitest';
import { failure, inEmptyFolder, jca as succeed, words } from '../../cli/harness.js';
import { java, keytool, openssl, ROOT } from '../../support/tools.js';
import { certify, generate, install, login, PIN } from './softhsm.js';

const MESSAGE = jca.utf8('a message for the token');
const MODES = {
  'AES/CBC/PKCS5Padding': new jca.IvParameterSpec(new Uint8Array(16)),
  'AES/CTR/NoPadding': new jca.IvParameterSpec(new Uint8Array(16)),
  'AES/GCM/NoPadding': new jca.GCMParameterSpec(128, new Uint8Array(12)),
};

export function withJava(setting) {
  inEmptyFolder();
  const flags = (label, pin = PIN) =>
    `-keystore NONE -storetype PKCS11 -storepass ${pin} -addprovider SunPKCS11 -providerarg ${join(setting.folder, `${label}.cfg`)}`;

  test("each side lists and uses the other's entries", () => {
    keytool(words(`-genkeypair -alias java-rsa -keyalg RSA -keysize 2048 -dname CN=java ${flags('shared')}`));
    const provider = install('shared');
    const store = login(provider);
    const [rsa, ec] = [generate('RSA', 2048, provider), generate('EC', 384, provider)];
    const ca = generate('EC', 256);
    const root = certify('CN=root', ca);
    store.setKeyEntry('our-rsa', rsa.getPrivate(), null, [certify('CN=rsa', rsa)]);
    store.setKeyEntry('our-ec', ec.getPrivate(), null, [certify('CN=ec', ec, root, ca.getPrivate()), root]);
    store.setKeyEntry('our-aes', jca.KeyGenerator.getInstance('AES', provider).generateKey(), null);

    const program = join(ROOT, 'test/interop/pkcs11/OnToken.java');
    const { stdout } = java([program, join(setting.folder, 'shared.cfg'), PIN]);
    const said = Object.fromEntries(
      stdout
        .trim()
        .split('\n')
        .map((line) => line.split('=')),
    );
    store.load(null, PIN);
    expect(said.aliases).toBe('java-aes,java-rsa,our-aes,our-ec,our-rsa');
    expect(store.aliases().sort().join()).toBe(said.aliases);
    expect([said['our-ec chain'], said['our-rsa chain']]).toEqual(['2', '1']);

    const { publicKey } = new X509Certificate(store.getCertificate('our-ec').getEncoded());
    expect(verify('sha256', MESSAGE, publicKey, jca.fromHex(said['our-ec signature']))).toBe(true);
    for (const alias of ['java-rsa', 'our-rsa']) {
      const signature = jca.Signature.getInstance('SHA256withRSA');
      signature.initSign(store.getKey(alias));
      signature.update(MESSAGE);
      expect(jca.toHex(signature.sign())).toBe(said[`${alias} signature`]);
    }
    for (const alias of ['java-aes', 'our-aes']) {
      for (const [name, params] of Object.entries(MODES)) {
        const cipher = jca.Cipher.getInstance(name);
        cipher.init(jca.Cipher.ENCRYPT_MODE, store.getKey(alias), params);
        expect(jca.toHex(cipher.doFinal(MESSAGE))).toBe(said[`${alias} ${name}`]);
      }
    }
  });

  test("jca-keytool generates on a token, makes a request, takes the reply and lists, with Java's flags", async () => {
    // Each run starts as a new process would.
    function exit() {
      jca.Security.getProvider('SunPKCS11-tool')?.logout();
      jca.Security.removeProvider('SunPKCS11-tool');
    }
    const ours = (line) => succeed(`${line} ${flags('tool')}`).finally(exit);
    await ours('-genkeypair -alias first -keyalg EC -dname CN=signer');
    await ours('-genkeypair -alias rsa -keyalg RSA -keysize 2048 -sigalg RSASSA-PSS -dname CN=rsa');
    await ours('-genseckey -alias secret -keyalg AES -keysize 256');
    await ours('-changealias -alias first -destalias signer');
    const request = (await ours('-certreq -alias signer')).stdout;
    expect(openssl(['req', '-verify', '-noout'], { input: request }).stderr).toMatch(/verify OK/);

    const [caKey, ca, reply] = ['ca.key', 'ca.pem', 'reply.pem'].map((name) => join(setting.folder, name));
    const root = openssl(words(`req -x509 -newkey rsa:2048 -noenc -subj /CN=ca -keyout ${caKey}`)).stdout;
    writeFileSync(ca, root);
    writeFileSync(reply, openssl(words(`x509 -req -CA ${ca} -CAkey ${caKey}`), { input: request }).stdout + root);
    await ours(`-importcert -noprompt -alias signer -file ${reply}`);

    const listing = (await ours('-list -rfc')).stdout;
    expect(listing).toMatch(/Alias name: signer\nEntry type: PrivateKeyEntry\nCertificate chain length: 2/);
    const theirs = keytool(words(`-list -rfc ${flags('tool')}`)).stdout.replaceAll('\r', '');
    expect(listing.replaceAll('\r', '').split('\n').sort()).toEqual(theirs.split('\n').sort());

    expect(await failure(`-list ${flags('tool', 'not-the-pin')}`).finally(exit)).toMatch(/"tool" refused the PIN/);
  });
}
