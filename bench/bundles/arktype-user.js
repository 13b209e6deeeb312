import { type } from "arktype";

export const User = type({
  id: "number.integer >= 1",
  name: "1 <= string <= 50",
  email: /^[^\s@]+@[^\s@]+$/,
  age: "0 <= number.integer <= 150",
  active: "boolean",
  address: { street: "string", city: "string", zip: /^\d{5}$/ },
  tags: "string[] <= 10",
});
