/** Bag types: RFC 7292 4.2. */
export const BagType = {
  KEY: '1.2.840.113549.1.12.10.1.1',
  SHROUDED_KEY: '1.2.840.113549.1.12.10.1.2',
  CERTIFICATE: '1.2.840.113549.1.12.10.1.3',
  CRL: '1.2.840.113549.1.12.10.1.4',
  SECRET: '1.2.840.113549.1.12.10.1.5',
  CONTENTS: '1.2.840.113549.1.12.10.1.6',
} as const;

/** The type of an X.509 certificate inside its bag. */
export const X509_CERTIFICATE = '1.2.840.113549.1.9.22.1';
/** The type of an X.509 revocation list inside its bag. */
export const X509_CRL = '1.2.840.113549.1.9.23.1';

/** The attribute that holds an alias. */
export const FRIENDLY_NAME = '1.2.840.113549.1.9.20';
/** The attribute that ties a key to its certificate. */
export const LOCAL_KEY_ID = '1.2.840.113549.1.9.21';
/** The attribute by which Java marks a trusted certificate. */
export const TRUSTED_USAGE = '2.16.840.1.113894.746875.1.1';
/** The usage that Java writes there. */
export const ANY_USAGE = '2.5.29.37.0';
