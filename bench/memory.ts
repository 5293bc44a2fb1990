// Streams 1 GiB through each engine, in a process of its own, and prints how much the peak resident size grew.
import { execFileSync } from 'node:child_process';
import { createCipheriv, createHash } from 'node:crypto';
import { Cipher, MessageDigest, SecretKeySpec } from 'jca-ts';

const MIB: number = 2 ** 20;
const CHUNK: number = 64 * 1024;
const PEER: string = 'node:crypto';

/** By our name for it, the peer's way to start each job. */
const JOBS: Readonly<Record<string, () => Sink>> = {
  'SHA-256': () => createHash('sha256'),
  'AES/GCM/NoPadding': () => createCipheriv('aes-256-gcm', new Uint8Array(32), new Uint8Array(12)),
  'AES/CBC/PKCS5Padding': () => createCipheriv('aes-256-cbc', new Uint8Array(32), new Uint8Array(16)),
  'ChaCha20-Poly1305': () => createCipheriv('chacha20-poly1305', new Uint8Array(32), new Uint8Array(12)),
};

interface Sink {
  update(chunk: Uint8Array): unknown;
}

function start(algorithm: string, provider: string): Sink {
  if (provider === PEER) return JOBS[algorithm]();
  if (algorithm.startsWith('SHA')) return MessageDigest.getInstance(algorithm, provider);
  const cipher = Cipher.getInstance(algorithm, provider);
  cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new Uint8Array(32), algorithm.split(/[-/]/)[0]));
  return cipher;
}

function growth(algorithm: string, provider: string): number {
  const chunk = new Uint8Array(CHUNK).fill(1);
  const before = process.memoryUsage.rss();
  const engine = start(algorithm, provider);
  let peak = before;
  for (let done = 0; done < 1024 * MIB; done += CHUNK) {
    engine.update(chunk);
    if (done % MIB === 0) peak = Math.max(peak, process.memoryUsage.rss());
  }
  return (peak - before) / MIB;
}

const [job, provider] = process.argv.slice(2);
if (job) console.log(growth(job, provider).toFixed(0));
else {
  const child = (...args: string[]): string =>
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], ...args], { encoding: 'utf8' }).trim();
  console.log(`| 1 GiB through | Wasm adds | Node adds | ${PEER} adds | Target |\n|---|---|---|---|---|`);
  for (const each of Object.keys(JOBS)) {
    const cells = ['Wasm', 'Node', PEER].map((contender) => `${child(each, contender)} MiB`);
    console.log(`| ${each} | ${cells.join(' | ')} | under 64 MiB |`);
  }
}
