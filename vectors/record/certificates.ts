// Scenarios for certificates, paths and keystores.
import type { Ref, Scenario, ScriptWriter } from './writer.js';

/** A root, a leaf that it signed, and the leaf's EC key, all from keytool. */
export interface Chain {
  readonly root: Uint8Array;
  readonly leaf: Uint8Array;
  readonly privateKey: Uint8Array;
  /** A time when both are valid, in seconds since 1970. */
  readonly validAt: number;
}

/** The scenarios by engine, over one chain. */
export function certificateScenarios(chain: Chain): Readonly<Record<string, Scenario>> {
  const read = (w: ScriptWriter): { factory: Ref; root: Ref; leaf: Ref } => {
    const factory = w.engine('CertificateFactory', 'X.509');
    return {
      factory,
      root: w.call(factory, 'generateCertificate', chain.root),
      leaf: w.call(factory, 'generateCertificate', chain.leaf),
    };
  };
  const anchors = (w: ScriptWriter, root: Ref): Ref => w.call('Script', 'set', w.create('TrustAnchor', root, null));
  const offline = (w: ScriptWriter, params: Ref): void => {
    w.call(params, 'setRevocationEnabled', false);
    w.call(params, 'setDate', w.call('Script', 'date', chain.validAt));
  };
  const store = (w: ScriptWriter, ...certificates: Ref[]): Ref =>
    w.call(
      'CertStore',
      'getInstance',
      'Collection',
      w.create('CollectionCertStoreParameters', w.call('Script', 'list', ...certificates)),
    );
  const selector = (w: ScriptWriter, certificate: Ref): Ref => {
    const made = w.create('X509CertSelector');
    w.call(made, 'setSubject', w.call(certificate, 'getSubjectX500Principal'));
    return made;
  };

  return {
    CertificateFactory(w) {
      const { factory, root, leaf } = read(w);
      for (const getter of ['getEncoded', 'getSerialNumber', 'getSigAlgName', 'getVersion', 'getBasicConstraints'])
        w.call(leaf, getter);
      w.call(w.call(leaf, 'getSubjectX500Principal'), 'getName');
      w.call(w.call(factory, 'generateCertPath', w.call('Script', 'list', leaf, root)), 'getEncoded');
      w.call(leaf, 'verify', w.call(root, 'getPublicKey'));
      w.call(leaf, 'verify', w.call(leaf, 'getPublicKey'));
    },

    CertPathValidator(w) {
      const { factory, root, leaf } = read(w);
      const [engine, params] = [w.engine(), w.create('PKIXParameters', anchors(w, root))];
      const path = w.call(factory, 'generateCertPath', w.call('Script', 'list', leaf));
      offline(w, params);
      w.call(w.call(w.call(engine, 'validate', path, params), 'getPublicKey'), 'getEncoded');
      w.call(params, 'setDate', w.call('Script', 'date', 0));
      w.call(engine, 'validate', path, params);
    },

    CertPathBuilder(w) {
      const { root, leaf } = read(w);
      const params = w.create('PKIXBuilderParameters', anchors(w, root), selector(w, leaf));
      offline(w, params);
      w.call(params, 'addCertStore', store(w, leaf));
      w.call(w.call(w.call(w.engine(), 'build', params), 'getCertPath'), 'getEncoded');
    },

    CertStore(w) {
      const { root, leaf } = read(w);
      w.call(
        w.call('Script', 'only', w.call(store(w, root, leaf), 'getCertificates', selector(w, leaf))),
        'getEncoded',
      );
    },

    KeyStore(w, type) {
      const { root, leaf } = read(w);
      const [writer, reader, password] = [w.engine(), w.engine(), w.password()];
      const key = w.call(
        w.engine('KeyFactory', 'EC'),
        'generatePrivate',
        w.create('PKCS8EncodedKeySpec', chain.privateKey),
      );
      const secrets = type === 'PKCS12' || type === 'JCEKS';
      w.call(writer, 'load', null, null);
      w.call(writer, 'setKeyEntry', 'Server', key, password, w.call('Script', 'list', leaf, root));
      w.call(writer, 'setCertificateEntry', 'root', root);
      if (secrets)
        w.call(writer, 'setKeyEntry', 'secret', w.create('SecretKeySpec', w.bytes(16), 'AES'), password, null);
      const file = w.made(true, 'Script', 'store', writer, password);
      w.call(reader, 'load', file, password);
      w.call(reader, 'size');
      w.call(reader, 'containsAlias', 'server');
      w.call(w.call(reader, 'getKey', 'Server', password), 'getEncoded');
      w.call(w.call(reader, 'getCertificate', 'root'), 'getEncoded');
      if (secrets) w.call(w.call(reader, 'getKey', 'secret', password), 'getEncoded');
      w.call(reader, 'load', file, `${password}!`);
    },
  };
}
