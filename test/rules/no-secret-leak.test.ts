import { expect, test } from "vitest";
import { expectMarkedFindings } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";

const L = "//> no-secret-leak/leak";

test("follows a secret into logs, errors and the text that is built for them", () => {
  const found = expectMarkedFindings(
    {
      "use.ts": `
        import * as n from "newtypes";
        const Password = n.secret(n.newtype("Password", n.string()));
        const Pin = n.newtype("Pin", n.secret(n.string()));
        const Login = n.object({ name: n.string(), password: Password, pin: n.optional(Pin) });
        declare const login: n.Infer<typeof Login>, app: { logger: { info(...data: unknown[]): void } }, report: (text: string) => void, hash: (text: string) => string;
        console.log(login); ${L}
        console.error("bad", login.pin); ${L}
        console.warn({ attempt: [login.password] }); ${L}
        console.info({ ...login }); ${L}
        console.log(JSON.stringify(login)); ${L}
        console.log(login.password as string); ${L}
        new TypeError(\`wrong: \${login.password}\`); ${L}
        Error("wrong: " + login.password); ${L}
        class Denied extends Error { constructor() { super(login.password); } } ${L}
        const line = \`\${login.name}:\${login.password}\`;
        console.log(line); ${L}
        app.logger.info(login); ${L}
        report(login.password); ${L}

        console.log(login.name, login.password.length, hash(login.password), Login);
        console.log(n.redact(Login, login));
        console.assert(login.password, "missing");
        new Map([["a", login]]);`,
    },
    { rules: { "newtypes/no-secret-leak": ["error", { sinks: ["logger.*", "report"] }] } },
  );
  expect(found[0].message).toBe(
    "The secret Password at `password` reaches `console.log`. Leave it out, or pass a copy from `redact`.",
  );
});

pinMessages("no-secret-leak", {
  valid: ["console.log(Key.parse(text).length);"],
  invalid: [
    {
      code: "console.log({ key: «Key.parse(text)» });",
      id: "leak",
      says: "The secret Key reaches `console.log`. Leave it out, or pass a copy from `redact`.",
    },
  ],
});
