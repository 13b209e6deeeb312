import { pinMessages } from "../support/pins.js";

pinMessages("no-incomplete-check", {
  valid: ["send(vague);"],
  invalid: [
    {
      code: '«Email.from("a".repeat(1e9))»;',
      id: "gaveUp",
      says: "This was not checked for holes, because a constant is longer than 100,000.",
    },
  ],
});
