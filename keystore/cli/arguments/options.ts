import { quote } from '../../../src/messages.js';
import { UsageError } from '../errors.js';
import type { CommandName } from './commands.js';
import { FLAGS, type FlagName } from './flags.js';

/** One use of a flag. A switch has the empty value. */
export interface Setting {
  readonly flag: FlagName;
  readonly value: string;
}

/** A parsed command line. */
export class Options {
  readonly command: CommandName | undefined;
  /** In the order given. */
  readonly settings: readonly Setting[];

  constructor(command: CommandName | undefined, settings: readonly Setting[]) {
    this.command = command;
    this.settings = settings;
  }

  /** Every value given for a flag. */
  all(flag: FlagName): string[] {
    return this.settings.filter((setting) => setting.flag === flag).map(({ value }) => value);
  }

  /** The last value given for a flag. */
  get(flag: FlagName): string | undefined {
    return this.all(flag).at(-1);
  }

  /** True if the flag was given. */
  has(flag: FlagName): boolean {
    return this.get(flag) !== undefined;
  }

  /** The value of a flag that takes a whole number. */
  number(flag: FlagName): number | undefined {
    const text = this.get(flag);
    if (text === undefined) return undefined;
    if (!/^[+-]?\d{1,9}$/.test(text)) {
      throw new UsageError(`-${flag} takes a whole number of ${FLAGS[flag].value}, not ${quote(text)}.`);
    }
    return Number(text);
  }
}
