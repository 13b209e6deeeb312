import * as v from "valibot";

export const User = v.object({
  id: v.pipe(v.number(), v.safeInteger(), v.minValue(1)),
  name: v.pipe(v.string(), v.minLength(1), v.maxLength(50)),
  email: v.pipe(v.string(), v.regex(/^[^\s@]+@[^\s@]+$/)),
  age: v.pipe(v.number(), v.safeInteger(), v.minValue(0), v.maxValue(150)),
  active: v.boolean(),
  address: v.object({ street: v.string(), city: v.string(), zip: v.pipe(v.string(), v.regex(/^\d{5}$/)) }),
  tags: v.pipe(v.array(v.string()), v.maxLength(10)),
});
