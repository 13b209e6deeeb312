import * as z from "zod/mini";

export const Username = z
  .string()
  .check(z.trim(), z.toLowerCase(), z.minLength(3), z.maxLength(20), z.regex(/^[a-z0-9_]+$/))
  .brand("Username");
