// The attributes with which a readable key or a certificate is put on a token.
import { Integer } from 'asn1js';
import {
  AlgorithmParameters,
  ECPrivateKey,
  type Key,
  KeyStoreException,
  RSAPrivateCrtKey,
  SecretKey,
  type X509Certificate,
} from '../../src/index.js';
import { ck, fromInteger, type Template } from './binding.js';
import { PRIVATE_KEY, SECRET_KEY, type Slot } from './slot.js';

/** A key's template. */
export function keyTemplate(slot: Slot, key: Key): Template {
  if (key instanceof RSAPrivateCrtKey && key.getAlgorithm() === 'RSA') {
    return slot.template('import', 'CKO_PRIVATE_KEY', 'CKK_RSA', {
      ...PRIVATE_KEY,
      CKA_MODULUS: fromInteger(key.getModulus()),
      CKA_PUBLIC_EXPONENT: fromInteger(key.getPublicExponent()),
      CKA_PRIVATE_EXPONENT: fromInteger(key.getPrivateExponent()),
      CKA_PRIME_1: fromInteger(key.getPrimeP()),
      CKA_PRIME_2: fromInteger(key.getPrimeQ()),
      CKA_EXPONENT_1: fromInteger(key.getPrimeExponentP()),
      CKA_EXPONENT_2: fromInteger(key.getPrimeExponentQ()),
      CKA_COEFFICIENT: fromInteger(key.getCrtCoefficient()),
    });
  }
  if (key instanceof ECPrivateKey) {
    const curve = AlgorithmParameters.getInstance('EC');
    curve.init(key.getParams());
    const values = { CKA_EC_PARAMS: curve.getEncoded(), CKA_VALUE: fromInteger(key.getS()) };
    return slot.template('import', 'CKO_PRIVATE_KEY', 'CKK_EC', { ...PRIVATE_KEY, ...values });
  }
  const bytes = key instanceof SecretKey && /^AES$/i.test(key.getAlgorithm()) ? key.getEncoded() : null;
  if (bytes && [16, 24, 32].includes(bytes.length)) {
    return slot.template('import', 'CKO_SECRET_KEY', 'CKK_AES', { ...SECRET_KEY, CKA_VALUE: bytes });
  }
  throw new KeyStoreException(
    key.getFormat() === null
      ? `This ${key} belongs to another token or provider, and cannot be copied.`
      : `A token takes RSA keys with their primes, EC keys, and AES keys of 16, 24 or 32 bytes, not this ${key}.`,
  );
}

/** A certificate's template, without a label or an ID. */
export function certificateTemplate(certificate: X509Certificate): Template {
  return {
    CKA_TOKEN: true,
    CKA_CLASS: ck('CKO_CERTIFICATE'),
    CKA_CERTIFICATE_TYPE: ck('CKC_X_509'),
    CKA_SUBJECT: certificate.getSubjectX500Principal().getEncoded(),
    CKA_ISSUER: certificate.getIssuerX500Principal().getEncoded(),
    CKA_SERIAL_NUMBER: new Uint8Array(Integer.fromBigInt(certificate.getSerialNumber()).toBER()),
    CKA_VALUE: certificate.getEncoded(),
  };
}
