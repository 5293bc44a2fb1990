import { decodeText } from '../../../providers/pkix/text/decode.js';
import { firstBlock, writePem } from '../../../providers/pkix/text/pem.js';
import { unwrapBase64 } from '../../../providers/pkix/text/unwrap.js';
import { toBase64, utf8 } from '../../../src/text.js';

/** A store's new bytes in the base64 or the armour that its old file had, since whatever reads the file expects that. */
export function wrappedLike(old: Uint8Array, bytes: Uint8Array): Uint8Array {
  if (bytes.length === 0) return bytes;
  const isText = decodeText(bytes) !== undefined;
  const inner = unwrapBase64(old);
  // Bare base64 can hold one key or certificate, but not a PEM store.
  if (inner !== old) return isText && decodeText(inner) === undefined ? bytes : utf8(`${toBase64(bytes)}\n`);
  const armour = !isText && firstBlock(decodeText(old) ?? '');
  return armour ? utf8(writePem(armour.label, bytes)) : bytes;
}
