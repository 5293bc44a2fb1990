export { SecureRandom, SecureRandomParameters } from '../engines/secure-random.js';
