/** What certificates, revocation lists and paths share: the name of their format. */
export abstract class Typed {
  readonly #type: string;

  protected constructor(type: string) {
    this.#type = type;
  }

  /** The format, such as `X.509`. */
  getType(): string {
    return this.#type;
  }
}
