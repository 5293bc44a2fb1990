// Standard names for an editor to offer. `string & {}` accepts any other string without hiding the list.

type OrAny<Name extends string> = Name | (string & {});
type Sha2 = 'SHA224' | 'SHA256' | 'SHA384' | 'SHA512';
type Sha3 = `SHA3-${224 | 256 | 384 | 512}`;
type Hmac = `Hmac${'MD5' | 'SHA1' | Sha2 | `SHA512/${224 | 256}` | Sha3}`;
type BlockCipher = 'AES' | 'DES' | 'DESede' | 'Blowfish' | 'RC2' | 'IDEA';
type Pbe =
  | `PBEWithHmac${'SHA1' | Sha2}AndAES_${128 | 256}`
  | `PBEWithMD5And${'DES' | 'TripleDES'}`
  | `PBEWithSHA1And${'DESede' | `RC${2 | 4}_${40 | 128}`}`;
type MlDsa = `ML-DSA${'' | `-${44 | 65 | 87}`}`;
type MlKem = `ML-KEM${'' | `-${512 | 768 | 1024}`}`;
type Edwards = 'EdDSA' | 'Ed25519' | 'Ed448';
type Montgomery = 'XDH' | 'X25519' | 'X448';

/** A name for `MessageDigest.getInstance`. */
export type DigestName = OrAny<
  'MD2' | 'MD5' | `SHA-${1 | 224 | 256 | 384 | 512 | `512/${224 | 256}`}` | Sha3 | 'RIPEMD160' | `SHAKE${128 | 256}`
>;

/** A name for `Mac.getInstance`. */
export type MacName = OrAny<Hmac | `${'HmacPBE' | 'PBEWithHmac'}${'SHA1' | Sha2}` | 'AESCMAC' | 'AESGMAC' | 'Poly1305'>;

/** A transformation for `Cipher.getInstance`. */
export type Transformation = OrAny<
  | `AES/${'GCM' | 'GCM-SIV' | 'CCM' | 'KW' | 'KWP'}/NoPadding`
  | `${BlockCipher}/${'ECB' | 'CBC' | 'PCBC' | 'CFB' | 'CFB8' | 'OFB'}/${'NoPadding' | 'PKCS5Padding'}`
  | `${BlockCipher}/${'CTR' | 'CTS'}/NoPadding`
  | `RSA/ECB/${'NoPadding' | 'PKCS1Padding' | 'OAEPPadding' | `OAEPWithSHA-${1 | 256 | 384 | 512}AndMGF1Padding`}`
  | 'ChaCha20'
  | 'ChaCha20-Poly1305'
  | 'ARCFOUR'
  | 'DESedeWrap'
  | Pbe
>;

/** A name for `Signature.getInstance`. */
export type SignatureName = OrAny<
  | `${'NONE' | 'SHA1' | Sha2 | Sha3}with${'RSA' | `${'DSA' | 'ECDSA'}${'' | 'inP1363Format'}`}`
  | 'RSASSA-PSS'
  | Edwards
  | MlDsa
>;

/** A name for `KeyGenerator.getInstance`. */
export type SecretKeyName = OrAny<BlockCipher | 'ChaCha20' | 'ARCFOUR' | Hmac>;

/** A name for `KeyPairGenerator.getInstance` and `KeyFactory.getInstance`. */
export type KeyPairName = OrAny<
  'RSA' | 'RSASSA-PSS' | 'EC' | 'DSA' | 'DiffieHellman' | Edwards | Montgomery | MlDsa | MlKem
>;

/** A name for `SecretKeyFactory.getInstance`. */
export type SecretKeyFactoryName = OrAny<
  `PBKDF2WithHmac${'SHA1' | Sha2}` | 'SCRYPT' | 'ARGON2' | 'DES' | 'DESede' | Pbe
>;

/** A name for `KDF.getInstance`. */
export type KDFName = OrAny<`${'HKDF' | 'X963KDF' | 'PKCS12KDF'}-${'SHA1' | Sha2}` | `SHAKE${128 | 256}`>;

/** A name for `KEM.getInstance`. */
export type KEMName = OrAny<'DHKEM' | MlKem>;

/** A name for `KeyAgreement.getInstance`. */
export type KeyAgreementName = OrAny<'ECDH' | 'DiffieHellman' | Montgomery>;

/** A name for `SecureRandom.getInstance`. */
export type SecureRandomName = OrAny<'NativePRNG' | 'DRBG' | 'SHA1PRNG'>;
