// Records test/fixtures/ciphers/java-traces.txt from the JDK and Bouncy Castle. Run with -u after changing the cases.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { java, ROOT } from '../../support/tools.js';

const cases = [];

/** Adds every combination of the fields that are lists. */
function add(...fields) {
  const combine = (lines, field) => lines.flatMap((line) => [field].flat().map((each) => `${line} ${each}`.trim()));
  cases.push(...fields.reduce(combine, ['']));
}

const JDK = 'SunJCE';
const PADDED = ['ECB', 'CBC', 'PCBC', 'CFB', 'CFB8', 'CFB24', 'OFB', 'OFB8', 'OFB24'];
const UNPADDED = ['ECB', 'CBC', 'PCBC', 'CFB', 'CFB8', 'CFB24', 'OFB', 'OFB24', 'CTR', 'CTS'];

function addModes(reference, name, keyLength, blockSize, modes, padding, lengths) {
  for (const mode of modes) {
    const spec = mode === 'ECB' ? '-' : `iv:${blockSize}`;
    add('Cipher', reference, `${name}/${mode}/${padding}`, name, keyLength, spec, lengths, 0);
  }
}

addModes(JDK, 'AES', 16, 16, PADDED, 'PKCS5Padding', [0, 35, 19_001]);
addModes(JDK, 'AES', 32, 16, UNPADDED, 'NoPadding', [15, 16, 48, 131, 70_016]);
addModes(JDK, 'AES', 24, 16, ['CBC', 'CFB8'], 'ISO10126Padding', [0, 35]);
addModes(JDK, 'DESede', 24, 8, PADDED, 'PKCS5Padding', 5001);
addModes(JDK, 'DESede', 24, 8, UNPADDED, 'NoPadding', [40, 43]);
addModes('BC', 'DESede', 16, 8, ['CBC'], 'PKCS7Padding', 35);
addModes(JDK, 'DES', [7, 8], 8, ['ECB', 'CBC', 'CFB8'], 'PKCS5Padding', 5001);
addModes(JDK, 'Blowfish', [1, 16, 56, 57], 8, ['CBC'], 'PKCS5Padding', 5001);
addModes(JDK, 'RC2', [4, 5, 16, 128, 129], 8, ['ECB', 'CBC'], 'PKCS5Padding', 5001);
addModes('BC', 'IDEA', 16, 8, ['ECB', 'CBC', 'CFB', 'OFB'], 'NoPadding', 200_000);
for (const name of ['Camellia', 'ARIA']) addModes('BC', name, [16, 24, 32], 16, ['ECB', 'CBC'], 'PKCS7Padding', 35);
addModes('BC', 'AES', 16, 16, ['SIC'], 'NoPadding', 35);
add(
  'Cipher',
  JDK,
  'RC2/CBC/NoPadding',
  'RC2',
  16,
  [0, 1, 40, 58, 63, 129, 255, 256, 1024].map((bits) => `rc2:8:${bits}`),
  16,
  0,
);
add('Cipher', JDK, 'AES/CTR/NoPadding', 'AES', 16, ['high:16:0', 'high:16:8', 'high:16:12'], [17, 300], 0);
add('Cipher', JDK, 'DESede/CTR/NoPadding', 'TripleDES', 24, ['high:8:0', 'high:8:4'], 300, 0);
add('Cipher', JDK, 'AES/CBC/PKCS5Padding', ['Rijndael', 'aes', 'DES'], [16, 20], 'iv:16', 5, 0);
add('Cipher', JDK, ['AES/CBC/PKCS5Padding', 'AES'], 'AES', 16, ['iv:8', 'gcm:16:128'], 5, 0);
add(
  'Cipher',
  JDK,
  ['AES_128/CBC/NoPadding', 'AES_192/OFB/NoPadding', '2.16.840.1.101.3.4.1.44'],
  'AES',
  [16, 24, 32],
  'iv:16',
  32,
  0,
);
add('Cipher', JDK, ['RC4', 'ARCFOUR/ECB/NoPadding'], 'RC4', [4, 5, 128, 129], '-', 5001, 0);

add('Cipher', JDK, 'AES/GCM/NoPadding', 'AES', [16, 32], 'gcm:12:128', [0, 35, 70_001], [0, 21]);
add(
  'Cipher',
  JDK,
  'AES_192/GCM/NoPadding',
  'AES',
  24,
  ['gcm:12:96', 'gcm:1:104', 'gcm:16:128', 'gcm:129:120', 'gcm:0:128', 'gcm:12:64', 'gcm:12:100', 'iv:12'],
  131,
  5,
);
add(
  'Cipher',
  'BC',
  'AES/CCM/NoPadding',
  'AES',
  16,
  ['iv:12', 'gcm:7:32', 'gcm:8:48', 'gcm:11:112', 'gcm:13:128'],
  [0, 35, 32_768],
  21,
);
add('Cipher', 'BC', 'CCM', 'AES', 32, 'gcm:12:128', 16, [0, 14, 65_279, 65_280]);
add('Cipher', 'BC', 'AES/GCM-SIV/NoPadding', 'AES', [16, 32], ['iv:12', 'gcm:12:128'], [0, 35, 19_001], 21);
add(
  'Cipher',
  'BC',
  ['Camellia/GCM/NoPadding', 'ARIA/GCM/NoPadding', 'ARIA/CCM/NoPadding'],
  'Any',
  16,
  'gcm:12:128',
  35,
  21,
);
add('Cipher', JDK, 'ChaCha20-Poly1305', 'ChaCha20', 32, 'iv:12', [0, 35, 64, 70_001], [0, 21]);
add(
  'Cipher',
  JDK,
  'ChaCha20',
  'Any',
  32,
  [0, 1, -1, -3].map((counter) => `chacha:12:${counter}`),
  [35, 5001],
  0,
);
add('Cipher', JDK, ['ChaCha20', 'ChaCha20-Poly1305'], 'ChaCha20', 32, ['iv:8', 'gcm:12:128'], 1, 0);

add('Wrap', JDK, ['AESWrap', 'AES/KW/PKCS5Padding', 'AESWrapPad'], 'AES', 16, '-', [1, 8, 16, 20, 24, 1000], 0);
add('Cipher', JDK, ['AES_256/KW/NoPadding', 'AES_256/KWP/NoPadding'], 'AES', 32, ['iv:4', 'iv:8'], 40, 0);
add('Wrap', 'BC', ['AESKW', 'AESKWP'], 'AES', 24, '-', 32, 0);
add('Wrap', JDK, 'DESedeWrap', 'DESede', 24, ['iv:8', 'iv:7'], [8, 24], 0);
add('Wrap', JDK, 'AES/CBC/PKCS5Padding', 'AES', 16, 'iv:16', 20, 0);
add(['Wrap', 'Cipher'], JDK, 'DESedeWrap', 'DESede', 24, 'iv:8', 16, 0);
add('Wrap', JDK, 'ChaCha20-Poly1305', 'ChaCha20', 32, 'iv:12', 16, 0);

add('Mac', 'BC', ['AESCMAC', 'DESedeCMAC'], 'Any', [16, 24], '-', [0, 16, 33, 35_001], 0);
add('Mac', 'BC', ['DESCMAC', 'BlowfishCMAC'], 'Any', 8, '-', 33, 0);
add('Mac', 'BC', ['AESGMAC', 'AES-GMAC'], 'AES', 32, ['iv:12', 'iv:20', '-'], [0, 2301], 0);
add('Mac', 'BC', 'Poly1305', 'Poly1305', 32, '-', [0, 16, 33, 2301], 0);

for (const [name, sizes] of Object.entries({
  AES: [192, 256, 129],
  DES: [56, 64],
  DESede: [112, 168, 192],
  Blowfish: [24, 32, 41, 448, 456],
  RC2: [39, 41, 1024, 1025],
  RC4: [39, 40, 41],
  ChaCha20: [128],
})) {
  add('KeyGenerator', JDK, name, '-', 0, '-', [0, ...sizes], 0);
}
add('KeyGenerator', 'BC', ['IDEA', 'Camellia', 'ARIA'], '-', 0, '-', 0, 0);

test('the recorded traces are what Java does', async () => {
  const source = join(ROOT, 'test/interop/ciphers/Traces.java');
  const { stdout } = java(['-cp', '/usr/share/java/bcprov.jar', source], { input: cases.join('\n') });
  await expect(stdout).toMatchFileSnapshot(join(ROOT, 'test/fixtures/ciphers/java-traces.txt'));
});
