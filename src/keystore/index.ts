export type { KeyStoreSpi } from '../spi/keystore.js';
