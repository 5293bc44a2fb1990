export { Certificate, X509Certificate } from './certificate.js';
