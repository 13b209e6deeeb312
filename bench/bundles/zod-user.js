import * as z from "zod";

export const User = z.object({
  id: z.int().min(1),
  name: z.string().min(1).max(50),
  email: z.string().regex(/^[^\s@]+@[^\s@]+$/),
  age: z.int().min(0).max(150),
  active: z.boolean(),
  address: z.object({ street: z.string(), city: z.string(), zip: z.string().regex(/^\d{5}$/) }),
  tags: z.array(z.string()).max(10),
});
