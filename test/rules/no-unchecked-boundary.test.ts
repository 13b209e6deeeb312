import { pinMessages } from "../support/pins.js";

pinMessages("no-unchecked-boundary", {
  valid: ['export async function act(to: Email) { "use server"; send(Email.parse(to)); }'],
  invalid: [
    {
      code: 'export async function act(«to: Email») {\n  "use server";\n  send(to);\n}',
      id: "parameter",
      says: "What a client sends to this server action is taken for Email, and nothing has checked it. Pass it through `Email.parse`.",
      mended: 'export async function act(to: Email) {\n  "use server";\n  to = Email.parse(to);\n  send(to);\n}',
    },
    {
      code: 'import { useForm } from "react-hook-form";\n«useForm<{ to: Email }>()»;',
      id: "form",
      says: "What is typed into this form is taken for Email at `to`, and nothing checks it. Give the form a `resolver`.",
    },
    {
      code: 'import { varchar } from "drizzle-orm/pg-core";\n«varchar().$type<Email>()»;',
      id: "column",
      says: "What this column holds is taken for Email when it is read. Pass what is read through `Email.parse`.",
      options: [{ columns: true }],
    },
  ],
});
