/** Writes a parameter of a definition for a message. Input never comes here. */
export const show = (value: unknown): string => {
  if (value instanceof Date) return value.toISOString();
  return typeof value === "string" ? JSON.stringify(value) : String(value);
};

export const listValues = (values: readonly unknown[]): string => {
  if (values.length === 1) return show(values[0]);
  return values.length > 12 ? `one of the ${values.length} allowed values` : `one of ${values.map(show).join(", ")}`;
};
