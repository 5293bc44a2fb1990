// What `npm start` runs: make a keystore, list it, sign and verify a file, then encrypt and decrypt it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Cipher, KeyGenerator, KeyStore, type Provider, Signature, toHex, toUtf8String } from 'jca-ts';

const KEYTOOL: string = fileURLToPath(new URL('../dist/bin/jca-keytool.cjs', import.meta.url));
const PASSWORD = 'changeit';

function heading(text: string): void {
  console.log(`\n== ${text}`);
}

function report(engine: { getProvider(): Provider }, text: string): void {
  console.log(`[${engine.getProvider().getName()} provider] ${text}`);
}

function keytool(folder: string, command: string): void {
  const args = `${command} -keystore demo.p12 -storepass ${PASSWORD}`;
  console.log(`$ jca-keytool ${args}`);
  execFileSync(process.execPath, [KEYTOOL, ...args.split(' ')], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
}

function signAndVerify(store: KeyStore, file: Uint8Array): void {
  const signer = Signature.getInstance('SHA256withECDSA');
  signer.initSign(store.getKey('server', PASSWORD));
  signer.update(file);
  const signature = signer.sign();
  report(signer, `SHA256withECDSA signed ${file.length} bytes: ${toHex(signature).slice(0, 32)}…`);

  const verifier = Signature.getInstance('SHA256withECDSA', 'Noble');
  verifier.initVerify(store.getCertificate('server'));
  verifier.update(file);
  if (!verifier.verify(signature)) throw new Error('The signature does not verify.');
  report(verifier, 'The signature verifies.');
}

function encryptAndDecrypt(file: Uint8Array): void {
  const generator = KeyGenerator.getInstance('AES');
  generator.init(256);
  const key = generator.generateKey();
  report(generator, 'Made an AES-256 key.');

  const encrypter = Cipher.getInstance('AES/GCM/NoPadding');
  encrypter.init(Cipher.ENCRYPT_MODE, key);
  const sealed = encrypter.doFinal(file);
  report(encrypter, `AES/GCM/NoPadding encrypted it: ${toHex(sealed).slice(0, 32)}…`);

  const decrypter = Cipher.getInstance('AES/GCM/NoPadding', 'Noble');
  decrypter.init(Cipher.DECRYPT_MODE, key, encrypter.getParameters());
  report(decrypter, `Decrypted it: ${toUtf8String(decrypter.doFinal(sealed))}`);
}

const folder: string = mkdtempSync(join(tmpdir(), 'jca-ts-tour-'));
try {
  heading('Make a keystore');
  keytool(folder, '-genkeypair -alias server -keyalg EC -groupname secp256r1 -dname CN=example.org');

  heading('List it');
  keytool(folder, '-list');
  const store = KeyStore.open(readFileSync(join(folder, 'demo.p12')), PASSWORD);
  report(store, `Opened it as ${store.getType()}, with the alias ${store.aliases().join(', ')}.`);

  writeFileSync(join(folder, 'message.txt'), 'The same names, the same bytes, the same keystores.');
  const file = readFileSync(join(folder, 'message.txt'));

  heading('Sign a file with its key, and verify with a second provider');
  signAndVerify(store, file);

  heading('Encrypt the file, and decrypt with a second provider');
  encryptAndDecrypt(file);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
