// `Date.parse` accepts 31 February and more besides, so RFC 3339 is read by hand.

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^[Tt]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d))$/;
const MINUTES_IN_DAY = 1440;

/** The start of a full-date in milliseconds, UTC. */
export const readIsoDate = (text: string): number | undefined => {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [, year, month, day] = match.map(Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
};

/** Like `readIsoDateTime`, also with a space for the T, as RFC 3339 permits and databases print. */
export const readSpacedDateTime = (text: string): number | undefined =>
  readIsoDateTime(text.replace(/^(.{10}) /, "$1T"));

/** A date-time in milliseconds. A leap second, which ends a UTC day, is read as the second after it. */
export const readIsoDateTime = (text: string): number | undefined => {
  const day = readIsoDate(text.slice(0, 10));
  const match = TIME.exec(text.slice(10)) as (string | undefined)[] | null;
  if (day === undefined || !match) return undefined;
  const [, hour, minute, second, fraction = "", sign, offsetHour = "0", offsetMinute = "0"] = match;
  const offset = (sign === "-" ? -1 : 1) * (Number(offsetHour) * 60 + Number(offsetMinute));
  const minutes = Number(hour) * 60 + Number(minute) - offset;
  if (second === "60" && (minutes + MINUTES_IN_DAY) % MINUTES_IN_DAY !== MINUTES_IN_DAY - 1) return undefined;
  return day + (minutes * 60 + Number(second)) * 1000 + Number(fraction.slice(0, 3).padEnd(3, "0"));
};

/** The digits of a date-time's fraction of a second past the milliseconds, which order as text. */
const finerDigits = (text: string): string => /\.\d{3}(\d*[1-9])/.exec(text)?.[1] ?? "";

/** Negative, zero or positive as one date-time is before, at or after another. Undefined unless both are date-times. */
export const compareInstants = (left: unknown, right: unknown): number | undefined => {
  if (typeof left !== "string" || typeof right !== "string") return undefined;
  const [first, second] = [readIsoDateTime(left), readIsoDateTime(right)];
  if (first === undefined || second === undefined) return undefined;
  const [a, b] = [finerDigits(left), finerDigits(right)];
  return first - second || Number(a > b) - Number(a < b);
};
