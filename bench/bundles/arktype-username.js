import { type } from "arktype";

export const Username = type("string")
  .pipe((text) => text.trim().toLowerCase(), type("3 <= string <= 20").and(/^[a-z0-9_]+$/))
  .brand("Username");
