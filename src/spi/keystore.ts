/** One keystore format. */
export type KeyStoreSpi = object;
