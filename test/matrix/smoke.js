// Uses each entry that ships to production, on whatever engine runs it.
import * as n from "newtypes";
import { compile } from "newtypes/compile";
import { readForm } from "newtypes/http";
import { parseJson, toJson } from "newtypes/json";
import { toJsonSchema } from "newtypes/json-schema";

export async function smoke({ generatesCode }) {
  const Name = n.newtype("Name", n.string(n.trim(), n.truncate(9), n.maxLength(3, { unit: n.graphemes })));
  const Row = n.newtype(
    "Row",
    n.object({
      name: Name,
      id: n.bigint(),
      at: n.date(),
      to: n.secret(n.string(n.email()), { mask: n.keyedHash("k") }),
    }),
  );
  const form = new URLSearchParams({ name: " é👍🏽 ", id: "18446744073709551615", at: "2026-01-01", to: "a@[IPv6:::1]" });
  const { value } = await readForm(Row, new Request("http://localhost/", { method: "POST", body: form }));
  const compiled = compile(Row);
  const facts = {
    sanitised: value.name === "é👍🏽" && Object.isFrozen(value),
    json: n.equals(parseJson(Row, new TextEncoder().encode(toJson(Row, value))), value),
    jsonSchema: toJsonSchema(Row).title === "Row",
    compiled: compiled.is(value) && compiled.tryParse({}).issues.length === 4 && (compiled !== Row) === generatesCode,
    redacted: n.redact(Row, value).to.startsWith("[secret "),
    assumed: n.assume(Name, "a") === "a",
  };
  const failed = Object.keys(facts).filter((name) => !facts[name]);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(", ")}`);
}
