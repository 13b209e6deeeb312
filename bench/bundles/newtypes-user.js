import { array, boolean, integer, max, maxItems, maxLength, min, minLength, object, pattern, string } from "newtypes";

export const User = object({
  id: integer(min(1)),
  name: string(minLength(1), maxLength(50)),
  email: string(pattern(/^[^\s@]+@[^\s@]+$/)),
  age: integer(min(0), max(150)),
  active: boolean(),
  address: object({ street: string(), city: string(), zip: string(pattern(/^\d{5}$/)) }),
  tags: array(string(), maxItems(10)),
});
