/** The checks on the form of a text that need no argument. */
export const FORMATS = [
  "email",
  "url",
  "uuid",
  "ulid",
  "ip",
  "macAddress",
  "isoDate",
  "isoDateTime",
  "timeZone",
  "jsonText",
  "hexColor",
  "alphaDash",
];
