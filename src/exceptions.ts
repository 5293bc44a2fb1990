/** The parent of every exception that this library throws. */
export class JcaException extends Error {
  /** The class name as a stable constant: `INVALID_KEY` for InvalidKeyException. */
  readonly code: string = this.name
    .replace(/Exception$/, '')
    .replace(/([a-z](?=[A-Z])|[A-Z](?=[A-Z][a-z]))/g, '$1_')
    .toUpperCase();

  /** As in Java, the second argument is the cause itself. */
  constructor(message?: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
  }

  // Names are literals so that they survive a minifier, and getters so that stack traces start with them.
  override get name(): string {
    return 'JcaException';
  }

  /** The same as `message`. */
  getMessage(): string {
    return this.message;
  }

  /** The same as `cause`, or null. */
  getCause(): unknown {
    return this.cause ?? null;
  }
}

/** An exception class, for code that lets its caller choose which one to throw. */
export type ExceptionClass = new (message: string, cause?: unknown) => JcaException;

/** An argument is outside what the method accepts. */
export class IllegalArgumentException extends JcaException {
  override get name(): string {
    return 'IllegalArgumentException';
  }
}

/** A size or other setting is not valid for the algorithm. */
export class InvalidParameterException extends IllegalArgumentException {
  override get name(): string {
    return 'InvalidParameterException';
  }
}

/** The call is not allowed yet, or no longer: most often `init` is missing. */
export class IllegalStateException extends JcaException {
  override get name(): string {
    return 'IllegalStateException';
  }
}

/** The algorithm or provider does not offer this operation. */
export class UnsupportedOperationException extends JcaException {
  override get name(): string {
    return 'UnsupportedOperationException';
  }
}

/** The provider cannot copy the engine's state. */
export class CloneNotSupportedException extends JcaException {
  override get name(): string {
    return 'CloneNotSupportedException';
  }
}

/** A provider failed for a reason of its own, such as a lost token. */
export class ProviderException extends JcaException {
  override get name(): string {
    return 'ProviderException';
  }
}

/** Encoded data cannot be read or written. For a wrong password the `cause` is an UnrecoverableKeyException. */
export class IOException extends JcaException {
  override get name(): string {
    return 'IOException';
  }
}

/** The parent of Java's checked security exceptions. */
export class GeneralSecurityException extends JcaException {
  override get name(): string {
    return 'GeneralSecurityException';
  }
}

/** No provider offers the algorithm, or the policy refuses it. */
export class NoSuchAlgorithmException extends GeneralSecurityException {
  override get name(): string {
    return 'NoSuchAlgorithmException';
  }
}

/** The named provider offers the cipher, but not with this padding. */
export class NoSuchPaddingException extends GeneralSecurityException {
  override get name(): string {
    return 'NoSuchPaddingException';
  }
}

/** No installed provider has this name. */
export class NoSuchProviderException extends GeneralSecurityException {
  override get name(): string {
    return 'NoSuchProviderException';
  }
}

/** The parent of errors about keys. */
export class KeyException extends GeneralSecurityException {
  override get name(): string {
    return 'KeyException';
  }
}

/** The key has the wrong type, size or encoding. */
export class InvalidKeyException extends KeyException {
  override get name(): string {
    return 'InvalidKeyException';
  }
}

/** A key cannot be made from this spec, or turned into it. */
export class InvalidKeySpecException extends GeneralSecurityException {
  override get name(): string {
    return 'InvalidKeySpecException';
  }
}

/** The parameters are missing or do not suit the algorithm. */
export class InvalidAlgorithmParameterException extends GeneralSecurityException {
  override get name(): string {
    return 'InvalidAlgorithmParameterException';
  }
}

/** AlgorithmParameters cannot take or give this kind of spec. */
export class InvalidParameterSpecException extends GeneralSecurityException {
  override get name(): string {
    return 'InvalidParameterSpecException';
  }
}

/** The input's length does not suit the cipher. */
export class IllegalBlockSizeException extends GeneralSecurityException {
  override get name(): string {
    return 'IllegalBlockSizeException';
  }
}

/** Decryption gave invalid padding: the key, the parameters or the data are wrong. */
export class BadPaddingException extends GeneralSecurityException {
  override get name(): string {
    return 'BadPaddingException';
  }
}

/** The authentication tag does not match. */
export class AEADBadTagException extends BadPaddingException {
  override get name(): string {
    return 'AEADBadTagException';
  }
}

/** The output buffer is too small. */
export class ShortBufferException extends GeneralSecurityException {
  override get name(): string {
    return 'ShortBufferException';
  }
}

/** A digest cannot be written to the buffer given. */
export class DigestException extends GeneralSecurityException {
  override get name(): string {
    return 'DigestException';
  }
}

/** A signature is malformed, or the engine is not ready to sign or verify. */
export class SignatureException extends GeneralSecurityException {
  override get name(): string {
    return 'SignatureException';
  }
}

/** A KEM message is malformed. */
export class DecapsulateException extends GeneralSecurityException {
  override get name(): string {
    return 'DecapsulateException';
  }
}

/** The keystore is not loaded, or cannot hold the entry. */
export class KeyStoreException extends GeneralSecurityException {
  override get name(): string {
    return 'KeyStoreException';
  }
}

/** A keystore entry cannot be decrypted. */
export class UnrecoverableEntryException extends GeneralSecurityException {
  override get name(): string {
    return 'UnrecoverableEntryException';
  }
}

/** A key cannot be decrypted: most often the password is wrong. */
export class UnrecoverableKeyException extends UnrecoverableEntryException {
  override get name(): string {
    return 'UnrecoverableKeyException';
  }
}

/** The parent of errors about certificates. */
export class CertificateException extends GeneralSecurityException {
  override get name(): string {
    return 'CertificateException';
  }
}

/** A certificate or path cannot be encoded as asked. */
export class CertificateEncodingException extends CertificateException {
  override get name(): string {
    return 'CertificateEncodingException';
  }
}

/** A certificate's encoding is not valid. */
export class CertificateParsingException extends CertificateException {
  override get name(): string {
    return 'CertificateParsingException';
  }
}

/** The date is after the certificate's validity period. */
export class CertificateExpiredException extends CertificateException {
  override get name(): string {
    return 'CertificateExpiredException';
  }
}

/** The date is before the certificate's validity period. */
export class CertificateNotYetValidException extends CertificateException {
  override get name(): string {
    return 'CertificateNotYetValidException';
  }
}

/** A revocation list cannot be read or verified. */
export class CRLException extends GeneralSecurityException {
  override get name(): string {
    return 'CRLException';
  }
}
