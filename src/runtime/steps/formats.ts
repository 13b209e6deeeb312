import { defineCheck } from "../core/step.js";
import { readIsoDate, readIsoDateTime } from "../values/calendar.js";
import type { TextCheck } from "./text.js";

// Written without flags, so that JSON Schema can use them as they are.
export const UUID = /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/;
export const ULID = /^[0-7][\dA-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$/;
export const HEX_COLOR = /^#(?:[\dA-Fa-f]{3,4}|[\dA-Fa-f]{6}|[\dA-Fa-f]{8})$/;

/** A UUID of any version, with its dashes, in either case. */
export const uuid: TextCheck<"uuid"> = (...args) =>
  defineCheck("uuid", args, "must be a UUID", (text: string) => UUID.test(text));

/** A ULID, in either case. */
export const ulid: TextCheck<"ulid"> = (...args) =>
  defineCheck("ulid", args, "must be a ULID", (text: string) => ULID.test(text));

/** A CSS colour of 3, 4, 6 or 8 hex digits after a `#`. */
export const hexColor: TextCheck<"hexColor"> = (...args) =>
  defineCheck("hexColor", args, "must be a hex colour", (text: string) => HEX_COLOR.test(text));

/** A day that exists, as `2026-12-31` (RFC 3339). */
export const isoDate: TextCheck<"isoDate"> = (...args) =>
  defineCheck("isoDate", args, "must be a date such as 2026-12-31", (text: string) => readIsoDate(text) !== undefined);

/** A date and time with an offset, as `2026-12-31T09:00:00Z` (RFC 3339). */
export const isoDateTime: TextCheck<"isoDateTime"> = (...args) =>
  defineCheck(
    "isoDateTime",
    args,
    "must be a date and time such as 2026-12-31T09:00:00Z",
    (text: string) => readIsoDateTime(text) !== undefined,
  );

/** `Intl` also knows Java's three-letter zones, such as PST. These are the ones of three letters that IANA has. */
const IANA_ABBREVIATIONS = /^(?:CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/i;

const isTimeZone = (name: string): boolean => {
  if (!/^(?!SystemV)[a-z][\w+/-]{1,63}$/i.test(name) || (name.length === 3 && !IANA_ABBREVIATIONS.test(name)))
    return false;
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
};

/** The name of an IANA time zone that the platform knows, such as `Europe/Kyiv` or `UTC`. */
export const timeZone: TextCheck<"timeZone"> = (...args) =>
  defineCheck("timeZone", args, "must be an IANA time zone", isTimeZone);

const isJson = (text: string): boolean => {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
};

/** Text that is JSON. It stays text. */
export const jsonText: TextCheck<"jsonText"> = (...args) => defineCheck("jsonText", args, "must be JSON", isJson);
