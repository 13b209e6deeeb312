export const ITEM: unique symbol = Symbol("item");
export const MAP_KEY: unique symbol = Symbol("key");
export const RESULT: unique symbol = Symbol("result");
export const TYPE_ARGUMENT: unique symbol = Symbol("type argument");

/** A step into a value: a property, any one of its items, or any one of its keys. */
export type Key = string | typeof ITEM | typeof MAP_KEY;

/** A step into a type: one into its values, or to what a function returns or takes, or to what an object hands out. */
export type Step = Key | typeof RESULT | typeof TYPE_ARGUMENT | { readonly parameter: string };

export type Path = readonly Step[];

export const isKey = (step: Step): step is Key => typeof step === "string" || step === ITEM || step === MAP_KEY;

export const isIndex = (step: Step | undefined): boolean =>
  step === ITEM || (typeof step === "string" && /^\d+$/.test(step));

export const isField = (step: Step): step is string => typeof step === "string" && !isIndex(step);

export const isSamePath = (left: Path, right: Path): boolean =>
  left.length === right.length && left.every((step, index) => step === right[index]);

// What an object hands out has no spelling in code, so it is shown as the object itself.
const SHOWN = { [ITEM]: "[]", [MAP_KEY]: ".keys()[]", [RESULT]: "()", [TYPE_ARGUMENT]: "" };

function showStep(step: Step): string {
  if (typeof step === "symbol") return SHOWN[step];
  if (typeof step === "object") return `(${step.parameter})`;
  if (isIndex(step)) return `[${step}]`;
  return /^[\p{ID_Start}$_#][\p{ID_Continue}$]*$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
}

/** Such as `rows[].owner`. */
export const showPath = (path: Path): string => path.map(showStep).join("").replace(/^\./, "");
