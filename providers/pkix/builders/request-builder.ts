import { Attribute, CertificationRequest, PublicKeyInfo } from 'pkijs';
import { encode } from '../../common/asn1-writer.js';
import { fromExtensions } from '../extensions/list.js';
import { blockOf } from '../structure.js';
import { CertificateRequest, EXTENSION_REQUEST } from '../x509/request.js';
import { type Draft, nameField } from './signed-builder.js';
import { SubjectBuilder } from './subject-builder.js';

/** Makes PKCS#10 certificate requests. Sign with the subject's own key. */
export class CertificateRequestBuilder extends SubjectBuilder<CertificateRequest> {
  /** @internal */
  protected draft(): Draft<CertificateRequest> {
    const { name, key, alternativeNames } = this.subject();
    const extensions = this.extensions([alternativeNames]);
    const values = [fromExtensions(extensions).toSchema()];
    const request = new CertificationRequest({
      subject: nameField(name),
      subjectPublicKeyInfo: new PublicKeyInfo({ schema: blockOf(key.getEncoded()) }),
      attributes: extensions.length > 0 ? [new Attribute({ type: EXTENSION_REQUEST, values })] : [],
    });
    const body = encode(request.toSchema(true).valueBlock.value[0]);
    return { body, signer: key, read: (der) => new CertificateRequest(der) };
  }
}
