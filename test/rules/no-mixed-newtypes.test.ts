import { expect, test } from "vitest";
import { expectMarkedFindings } from "../support/lint.js";
import { pinMessages } from "../support/pins.js";
import { using } from "../support/styles.js";

const units = "declare const far: Meters, time: Seconds;";

test("names both newtypes, and allows a subtype beside its parent", () => {
  const [finding] = expectMarkedFindings(
    using(`${units}
      import { newtype, refine } from "newtypes";
      const Work = newtype("Work", refine(Email));
      export const a = far < time; //> no-mixed-newtypes/comparison
      export const b = Work.parse(text) === email;`),
  );
  expect(finding).toMatchObject({
    marked: "far < time",
    message: "Meters is compared with Seconds, an unrelated newtype. Convert one to the other first.",
  });
});

test("allowPairs works in either order, and for those pairs only", () => {
  expectMarkedFindings(
    using(
      `${units}\nexport const a = [far + time, time - far];\nexport const b = userId === orderId; //> no-mixed-newtypes/comparison`,
    ),
    {
      rules: { "newtypes/no-mixed-newtypes": ["error", { allowPairs: [["Meters", "Seconds"]] }] },
    },
  );
});

pinMessages("no-mixed-newtypes", {
  valid: ["far / load;"],
  invalid: [
    {
      code: "«far < load»;",
      id: "comparison",
      says: "Meters is compared with Percent, an unrelated newtype. Convert one to the other first.",
    },
    {
      code: "«far % load»;",
      id: "arithmetic",
      says: "Meters and Percent are unrelated newtypes, so this result is neither. Convert one to the other first.",
    },
  ],
});
