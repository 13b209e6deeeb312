/** The issues of a parse in short: `["name minLength", "tags[1] type"]`. Valid input gives none. */
export const brief = ({ issues = [] }) =>
  issues.map(({ path, code }) =>
    `${path
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`))
      .join("")
      .replace(/^\./, "")} ${code}`.trim(),
  );

export const faults = (schema, input, options) => brief(schema.tryParse(input, options));
