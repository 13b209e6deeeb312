import * as v from "valibot";

export const Username = v.pipe(
  v.string(),
  v.trim(),
  v.toLowerCase(),
  v.minLength(3),
  v.maxLength(20),
  v.regex(/^[a-z0-9_]+$/),
  v.brand("Username"),
);
