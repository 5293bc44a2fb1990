import * as node from 'node:crypto';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import * as jca from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';
import { bytes, cipher, signature } from './twin-edges.js';

const { CipherStream, DigestStream, MacStream, SignatureStream, toHex } = jca;
const data = bytes(1000);
const key = new jca.SecretKeySpec(bytes(32), 'AES');
const [iv, gcm] = [new jca.IvParameterSpec(bytes(16)), new jca.GCMParameterSpec(128, bytes(12))];
const pieces = (input) => [0, 1, 1, 18, 500].map((from, i, cuts) => input.subarray(from, cuts[i + 1]));

/** Runs the chunks through Node's `pipeline`, adding the output to `seen`. */
async function pump(chunks, stream, seen = []) {
  const write = (chunk, _, done) => done(void seen.push(chunk));
  await pipeline(Readable.from(chunks), stream, new Writable({ write }));
  return toHex(Buffer.concat(seen));
}

describe.each(ORDERS)('$order', ({ providers }) => {
  test.each([
    ['AES/CBC/PKCS5Padding', 'aes-256-cbc', iv],
    ['AES/CTR/NoPadding', 'aes-256-ctr', iv],
    ['AES/GCM/NoPadding', 'aes-256-gcm', gcm],
  ])("%s gives OpenSSL's bytes", async (transformation, name, params) => {
    useProviders(providers);
    for (const input of [data, bytes(0)]) {
      const theirs = node.createCipheriv(name, bytes(32), params.getIV());
      const sealed = Buffer.concat([
        theirs.update(input),
        theirs.final(),
        params === gcm ? theirs.getAuthTag() : bytes(0),
      ]);
      expect(await pump(pieces(input), new CipherStream(cipher(transformation, 1, key, params)))).toBe(toHex(sealed));
      expect(await pump(pieces(sealed), new CipherStream(cipher(transformation, 2, key, params)))).toBe(toHex(input));
    }
  });

  test('digests, MACs and signatures see all that passes', async () => {
    useProviders(providers);
    const pair = node.generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const [digest, mac] = [jca.MessageDigest.getInstance('SHA-256'), jca.Mac.getInstance('HmacSHA1')];
    mac.init(key);
    const [signer, verifier] = [pair.privateKey, pair.publicKey].map((each) =>
      signature('SHA256withECDSA', jca.fromKeyObject(each)),
    );
    const streams = [
      new DigestStream(digest),
      new MacStream(mac),
      new SignatureStream(signer),
      new SignatureStream(verifier),
    ];
    const output = streams.reduce((input, stream) => input.pipeThrough(stream), ReadableStream.from(pieces(data)));
    expect(toHex(await new Response(output).arrayBuffer())).toBe(toHex(data));
    expect(toHex(digest.digest())).toBe(node.createHash('sha256').update(data).digest('hex'));
    expect(toHex(mac.doFinal())).toBe(node.createHmac('sha1', bytes(32)).update(data).digest('hex'));
    expect(node.verify('sha256', data, pair.publicKey, signer.sign())).toBe(true);
    expect(verifier.verify(node.sign('sha256', data, pair.privateKey))).toBe(true);
  });

  test.each([
    ['GCM encryption', () => new CipherStream(cipher('AES/GCM/NoPadding', 1, key, gcm))],
    ['CBC decryption', () => new CipherStream(cipher('AES/CBC/PKCS5Padding', 2, key, iv))],
    ['a digest', () => new DigestStream(jca.MessageDigest.getInstance('SHA-256'))],
  ])('%s of an endless source stays a few chunks ahead of a slow reader', async (_, make) => {
    useProviders(providers);
    let [pulled, read] = [0, 0];
    const pull = (controller) => {
      pulled += data.length;
      controller.enqueue(data);
    };
    const reader = new ReadableStream({ pull }).pipeThrough(make()).getReader();
    for (let i = 0; i < 50; i++) {
      read += (await reader.read()).value.length;
      await setImmediate();
      expect(pulled - read).toBeLessThan(4 * data.length);
    }
    await reader.cancel();
  });
});

test('a bad tag is our exception, and no plaintext comes before it', async () => {
  const seen = [];
  const stream = new CipherStream(cipher('AES/GCM/NoPadding', 2, key, gcm));
  await expect(pump(pieces(data), stream, seen)).rejects.toThrow(jca.AEADBadTagException);
  expect(seen).toEqual([]);
});

test('mistakes are named', async () => {
  const idle = () => new CipherStream(jca.Cipher.getInstance('AES'));
  await expect(pump([data], idle())).rejects.toThrow(jca.IllegalStateException);
  await expect(pump([], idle())).rejects.toThrow(jca.IllegalStateException);
  const text = ReadableStream.from(['text']).pipeThrough(new DigestStream(jca.MessageDigest.getInstance('MD5')));
  await expect(text.getReader().read()).rejects.toThrow(/must be bytes, not a string/);
  expect(() => new DigestStream('SHA-256')).toThrow(/Expected a MessageDigest/);
});

test('a non-extractable key can encrypt a stream', async () => {
  const held = await jca.fromCryptoKey(await crypto.subtle.importKey('raw', bytes(32), 'AES-CTR', false, ['encrypt']));
  const expected = node.createCipheriv('aes-256-ctr', bytes(32), bytes(16)).update(data);
  expect(await pump(pieces(data), new CipherStream(cipher('AES/CTR/NoPadding', 1, held, iv)))).toBe(toHex(expected));
});
