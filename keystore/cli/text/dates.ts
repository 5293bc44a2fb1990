const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

// Each locale abbreviates only the zones that its own people know.
const ZONE_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-SG', 'en-ZA', 'en-HK', 'ja-JP', 'pt-BR'];

const two = (value: number): string => String(value).padStart(2, '0');
const zoneNames = new Map<string, string>();

function findZoneName(date: Date): string {
  for (const locale of ZONE_LOCALES) {
    const parts = new Intl.DateTimeFormat(locale, { timeZoneName: 'short' }).formatToParts(date);
    const name = parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
    if (/^[A-Z]+$/.test(name)) return name;
  }
  const minutes = Math.trunc(Math.abs(date.getTimezoneOffset()));
  return `GMT${date.getTimezoneOffset() > 0 ? '-' : '+'}${two(Math.trunc(minutes / 60))}:${two(minutes % 60)}`;
}

function zoneName(date: Date): string {
  const zone = date.toString().replace(/.* GMT/, '');
  if (!zoneNames.has(zone)) zoneNames.set(zone, zone.includes('Coordinated Universal') ? 'UTC' : findZoneName(date));
  return zoneNames.get(zone) as string;
}

/** A local day as keytool lists it: `Feb 3, 2030`. */
export function dayText(date: Date): string {
  return `${MONTHS[date.getMonth()]} ${date.getDate()}, ${date.getFullYear()}`;
}

/** A local time as Java's `Date.toString` gives it: `Sun Feb 03 04:05:06 UTC 2030`. */
export function timeText(date: Date): string {
  const day = `${WEEKDAYS[date.getDay()]} ${MONTHS[date.getMonth()]} ${two(date.getDate())}`;
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(':');
  return `${day} ${clock} ${zoneName(date)} ${date.getFullYear()}`;
}
