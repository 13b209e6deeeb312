import { lowercase, maxLength, minLength, newtype, pattern, string, trim } from "newtypes";

export const Username = newtype(
  "Username",
  string(trim(), lowercase(), minLength(3), maxLength(20), pattern(/^[a-z0-9_]+$/)),
);
