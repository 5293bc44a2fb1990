import { quote, suggest } from '../../../src/messages.js';
import { ECFieldFp, ECParameterSpec, ECPoint, EllipticCurve } from '../../../src/specs/ec.js';
import { bitLength, bytesFor } from '../numbers/integers.js';
import { CURVE_DATA, type CurveData } from './curve-data.js';

/** One of the curves that we know. There is one object for each, so they compare with `===`. */
export class NamedCurve extends ECParameterSpec {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly oid: string;
  /** Of the order. */
  readonly bits: number;
  /** In bytes. */
  readonly fieldLength: number;
  /** In bytes. */
  readonly orderLength: number;

  constructor({ name, aliases, oid, p, a, b, x, y, n }: CurveData) {
    super(new EllipticCurve(new ECFieldFp(p), (a + p) % p, b), new ECPoint(x, y), n, 1);
    this.name = name;
    this.aliases = aliases;
    this.oid = oid;
    this.bits = bitLength(n);
    this.fieldLength = bytesFor(bitLength(p));
    this.orderLength = bytesFor(this.bits);
    Object.freeze(this);
  }

  /** True for a point of the group other than infinity. The cofactor is 1, so the equation decides. */
  contains(point: ECPoint): boolean {
    const [x, y, curve] = [point.getAffineX(), point.getAffineY(), this.getCurve()];
    const p = curve.getField().getP();
    if (x < 0n || x >= p || y < 0n || y >= p) return false;
    return (x * x * x + curve.getA() * x + curve.getB() - y * y) % p === 0n;
  }

  /** As the JDK prints it: `secp384r1 [NIST P-384] (1.3.132.0.34)`. */
  override toString(): string {
    const aliases = this.aliases.filter((alias) => alias.includes(' '));
    return `${this.name}${aliases.length ? ` [${aliases}]` : ''} (${this.oid})`;
  }
}

let curves: readonly NamedCurve[] | undefined;

/** Every curve that we know. */
export function namedCurves(): readonly NamedCurve[] {
  curves ??= CURVE_DATA.map((data) => new NamedCurve(data));
  return curves;
}

/** A curve by its case-blind name, alias or OID. */
export function findCurve(name: string): NamedCurve | undefined {
  const simplify = (text: string): string => text.toUpperCase().replace(/[ -]/g, '');
  const wanted = simplify(String(name));
  return namedCurves().find((curve) =>
    [curve.name, curve.oid, ...curve.aliases].some((each) => simplify(each) === wanted),
  );
}

/** The known curve with these parameters. */
export function curveOf(params: unknown): NamedCurve | undefined {
  if (params instanceof NamedCurve) return params;
  if (!(params instanceof ECParameterSpec)) return undefined;
  return namedCurves().find(
    (curve) =>
      curve.getOrder() === params.getOrder() &&
      params.getCofactor() === 1 &&
      curve.getCurve().equals(params.getCurve()) &&
      curve.getGenerator().equals(params.getGenerator()),
  );
}

/** The message for a curve that we do not know, by name or else by its parameters. */
export function unknownCurve(name?: string): string {
  if (name === undefined) return 'The EC parameters are not those of a supported curve.';
  const names = namedCurves().map((curve) => curve.name);
  return `The curve ${quote(name)} is not supported.${suggest(String(name), names)}`;
}
