/** A hash's name as Java writes it inside a longer one: `SHA256` for `SHA-256`, but `SHA3-256` as it is. */
export function compactName(hashName: string): string {
  return hashName.replace(/^SHA-/, 'SHA');
}

/** Java's name for HMAC over a hash: `HmacSHA256` for `SHA-256`. */
export function hmacName(hashName: string): string {
  return `Hmac${compactName(hashName)}`;
}

/** The hash behind a name such as `HmacSHA256`, as `findHash` takes it. */
export function hashOfHmac(name: string): string {
  return name.replace(/^Hmac/i, '').replace(/^SHA(?!3-)(?=\d)/i, 'SHA-');
}

/** The name of RFC 7292's MAC over a hash: `HmacPBESHA256` for `SHA-256`. */
export function pkcs12MacName(hashName: string): string {
  return `HmacPBE${compactName(hashName)}`;
}
