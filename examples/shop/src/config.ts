import * as n from "newtypes";
import { Percent } from "./money.js";

export const AdminToken = n.secret(n.newtype("AdminToken", n.string(n.minLength(16))));
export type AdminToken = n.Infer<typeof AdminToken>;

const Origins = n.codec(n.string(), n.array(n.string(n.trim(), n.url({ schemes: ["https"] }))), {
  decode: (text) => (text === "" ? [] : text.split(",")),
  encode: (origins) => origins.join(","),
});

/** Parse `process.env` with this. A parsed config prints with its token masked. */
export const Config = n.newtype(
  "Config",
  n.coerce(
    n.object({
      PORT: n.withDefault(n.integer(n.unsigned(16)), 3000),
      ADMIN_TOKEN: AdminToken,
      ORIGINS: n.withDefault(Origins, []),
      DISCOUNT: n.withDefault(Percent, 0),
    }),
  ),
);
export type Config = n.Infer<typeof Config>;
