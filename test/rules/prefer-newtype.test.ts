import { expect, test } from "vitest";
import { expectMarkedFindings, lint } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

const code = `
  export function load(userId: string) { return userId; } //> prefer-newtype/plain
  export interface Row { order_id?: string | null } //> prefer-newtype/plain
  export class Mailer { emails: readonly string[] = []; } //> prefer-newtype/plain
  export type Handler = (meters: number) => void; //> prefer-newtype/plain
  export function read(email: string) { send(toEmail(email)); }
  export function test(email: string) { return isEmail(email); }
  export function other(rawEmail: string, userId: number, orderId: OrderId) { return [rawEmail, userId, orderId]; }`;

test.for(["newtypes", "a property"])(
  "reports a plain type under a newtype's name, but not at a boundary, for %s",
  (style) => {
    const [finding] = expectMarkedFindings(using(code, style), { config: "strict" });
    expect(finding).toMatchObject({
      marked: "string",
      message:
        "`userId` is a plain string, but this project has UserId. Use it, or give a raw value a name that says so.",
    });
  },
);

test("is not among the recommended rules", () => {
  expect(lint(using(code))).toEqual([]);
});

pinMessages("prefer-newtype", {
  valid: ["export declare function find(userId: UserId): void;"],
  invalid: [
    {
      code: "export declare function find(userId: «string»): void;",
      id: "plain",
      says: "`userId` is a plain string, but this project has UserId. Use it, or give a raw value a name that says so.",
    },
  ],
});
