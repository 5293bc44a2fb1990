// Runs in a page: the kernels, and the async twins against crypto.subtle called directly.
import { Cipher, GCMParameterSpec, MessageDigest, SecretKeySpec } from 'jca-ts';
import { kernelWorkloads } from './kernels.js';
import { type Measurement, MIB, measureAll, sample, type Workload } from './measure.js';

function twinWorkloads(): Workload[] {
  const [data, key, iv] = [sample(MIB), sample(32), sample(12)];
  const common = { size: MIB, target: 0.8, targetRuntime: 'Chromium', async: true };
  const direct = async (): Promise<ArrayBuffer> =>
    crypto.subtle.encrypt(
      { name: 'AES-GCM', iv },
      await crypto.subtle.importKey('raw', key, 'AES-GCM', false, ['encrypt']),
      data,
    );
  return [
    {
      ...common,
      name: 'Async SHA-256',
      ours: () => MessageDigest.getInstance('SHA-256').digestAsync(data),
      peers: { 'crypto.subtle': () => crypto.subtle.digest('SHA-256', data) },
    },
    {
      ...common,
      name: 'Async AES-256-GCM',
      ours: () => {
        const cipher = Cipher.getInstance('AES/GCM/NoPadding');
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, 'AES'), new GCMParameterSpec(128, iv));
        return cipher.doFinalAsync(data);
      },
      peers: { 'crypto.subtle': direct },
    },
  ];
}

/** Measures the workloads whose names match. */
export async function run(pattern: string): Promise<Measurement[]> {
  return measureAll([...(await kernelWorkloads()), ...twinWorkloads()], pattern);
}
