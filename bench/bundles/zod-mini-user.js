import * as z from "zod/mini";

export const User = z.object({
  id: z.int().check(z.gte(1)),
  name: z.string().check(z.minLength(1), z.maxLength(50)),
  email: z.string().check(z.regex(/^[^\s@]+@[^\s@]+$/)),
  age: z.int().check(z.gte(0), z.lte(150)),
  active: z.boolean(),
  address: z.object({ street: z.string(), city: z.string(), zip: z.string().check(z.regex(/^\d{5}$/)) }),
  tags: z.array(z.string()).check(z.maxLength(10)),
});
