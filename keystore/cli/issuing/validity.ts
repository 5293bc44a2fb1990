import { quote } from '../../../src/messages.js';
import type { Options } from '../arguments/options.js';
import { CommandError } from '../errors.js';

/** The length of a day in certificate arithmetic. */
export const DAY_MILLISECONDS = 86_400_000;

const UNIT_MILLISECONDS: Readonly<Record<string, number>> = { H: 3_600_000, M: 60_000, S: 1000 };

/** Moves by whole months. As in Java's Calendar, the 31st becomes the last day of a shorter month. */
function addMonths(date: Date, months: number): void {
  const day = date.getDate();
  date.setMonth(date.getMonth() + months, 1);
  date.setDate(Math.min(day, new Date(date.getFullYear(), date.getMonth() + 1, 0).getDate()));
}

/** Reads `-startdate`: a local date, time or both, or shifts from now such as `-1y+2m-3d+4H+5M-6S`. */
export function parseStartDate(text: string, now: Date): Date {
  const date = new Date(now);
  if (/^([+-]\d{1,9}[ymdHMS])+$/.test(text)) {
    for (const [, amount, unit] of text.matchAll(/([+-]\d+)(.)/g)) {
      if (unit === 'y' || unit === 'm') addMonths(date, Number(amount) * (unit === 'y' ? 12 : 1));
      else if (unit === 'd') date.setDate(date.getDate() + Number(amount));
      else date.setTime(date.getTime() + Number(amount) * UNIT_MILLISECONDS[unit]);
    }
    return date;
  }
  const match = /^(?:(\d{4})\/(\d\d)\/(\d\d)(?: (?=.)|$))?(?:(\d\d):(\d\d):(\d\d))?$/.exec(text);
  if (!match?.[0]) {
    throw new CommandError(
      `Illegal startdate value ${quote(text)}. Write yyyy/mm/dd, HH:MM:SS, both, or a shift such as -1d+2H.`,
    );
  }
  const [year, month, day, hours, minutes, seconds] = match.slice(1).map(Number);
  if (match[1]) date.setFullYear(year, month - 1, day);
  if (match[4]) date.setHours(hours, minutes, seconds);
  return date;
}

/** The period of a new certificate. */
export interface Validity {
  readonly notBefore: Date;
  readonly notAfter: Date;
  readonly days: number;
}

/** The period that `-startdate` and `-validity` ask for. */
export function requestedValidity(options: Options): Validity {
  const days = options.number('validity') ?? 90;
  if (days <= 0) throw new CommandError('Validity must be greater than zero');
  const start = options.get('startdate');
  const notBefore = start === undefined ? new Date() : parseStartDate(start, new Date());
  const notAfter = new Date(notBefore.getTime() + days * DAY_MILLISECONDS);
  if (!(notBefore.getUTCFullYear() >= 1 && notAfter.getUTCFullYear() <= 9999)) {
    throw new CommandError('A certificate must be valid within the years 1 to 9999. Check -startdate and -validity.');
  }
  return { notBefore, notAfter, days };
}
