import { NoSuchAlgorithmException, NoSuchPaddingException } from '../exceptions.js';
import { quote } from '../messages.js';
import type { CipherSpi, CipherVariant } from '../spi/cipher.js';
import { type Candidate, notOffered, type ProviderArgument, search, servicesOf } from './lookup.js';
import type { Service } from './provider.js';

/** The service names that could serve a transformation, most specific first, each with the parts it leaves open. */
function readings(transformation: string): [string, CipherVariant][] {
  // The slash in SHA-512/224 and SHA-512/256 belongs to the name.
  const parts = transformation.split(/(?!(?<=512)\/2(?:24|56))\//).map((part) => part.trim().toUpperCase());
  const [algorithm, mode, padding] = parts;
  if ((parts.length !== 1 && parts.length !== 3) || parts.includes('')) {
    throw new NoSuchAlgorithmException(
      `A transformation is "algorithm" or "algorithm/mode/padding", such as AES/CBC/PKCS5Padding. Got ${quote(transformation)}.`,
    );
  }
  if (parts.length === 1) return [[algorithm, {}]];
  return [
    [parts.join('/'), {}],
    [`${algorithm}/${mode}`, { padding }],
    [`${algorithm}//${padding}`, { mode }],
    [algorithm, { mode, padding }],
  ];
}

/** A service's name, and the transformations that its attributes announce. */
function spellings(service: Service): string[] {
  const name = service.getAlgorithm();
  const list = (attribute: string): string[] => service.getAttribute(attribute)?.split('|') ?? [];
  const paddings = list('SupportedPaddings');
  return [name, ...list('SupportedModes').flatMap((mode) => paddings.map((padding) => `${name}/${mode}/${padding}`))];
}

/** The services that can serve a transformation, best first. */
export function findCiphers(transformation: string, provider?: ProviderArgument): readonly Candidate<CipherSpi>[] {
  return search('Cipher', transformation, provider, (providers) => {
    const candidates: Candidate<CipherSpi>[] = [];
    const refusals: Error[] = [];
    const names = readings(transformation);
    for (const each of providers) {
      for (const [name, variant] of names) {
        const service = each.getService('Cipher', name);
        if (!service) continue;
        try {
          const spi = service.newInstance(variant);
          candidates.push({ service, spi: () => spi });
        } catch (error) {
          if (!(error instanceof NoSuchAlgorithmException || error instanceof NoSuchPaddingException)) throw error;
          refusals.push(error);
        }
      }
    }
    if (candidates.length) return candidates;

    // A provider that got as far as the padding knew the mode, so its word is the more exact.
    const padding = refusals.find((error) => error instanceof NoSuchPaddingException);
    if (padding && provider !== undefined) throw padding;
    const cause = padding ?? refusals.at(-1);
    const known = servicesOf('Cipher', providers).flatMap(spellings);
    const others = known.filter((name) => name.toUpperCase() !== transformation.toUpperCase());
    const message = notOffered('Cipher', transformation, provider, others);
    throw new NoSuchAlgorithmException(cause ? `${cause.message} ${message}` : message, cause);
  });
}
