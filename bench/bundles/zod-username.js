import * as z from "zod";

export const Username = z
  .string()
  .trim()
  .toLowerCase()
  .min(3)
  .max(20)
  .regex(/^[a-z0-9_]+$/)
  .brand("Username");
