import type { CipherVariant } from '../../../src/spi/cipher.js';
import { requireVariant } from '../cipher/inputs.js';

/** The mode and padding of nearly every password-based cipher. */
export const PADDED_CBC: CipherVariant = { mode: 'CBC', padding: 'PKCS5PADDING' };

/** Refuses a transformation that names another mode or padding than the scheme's own. */
export function requirePbeVariant(name: string, { mode, padding }: CipherVariant, own: CipherVariant): void {
  const variant = { mode, padding: padding?.replace('PKCS7', 'PKCS5') };
  requireVariant(name, variant, own.mode ?? 'ECB', own.padding ? 'PKCS5Padding' : 'NoPadding');
}
