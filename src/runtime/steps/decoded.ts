import type { Definition } from "../core/node.js";
import { definitionError } from "../core/pipeline.js";

/** It does not go into a `lazy`, whose schema may not be defined yet. */
const decodesInstance = ({ kind, parts }: Definition, isDecoded = false): boolean =>
  (isDecoded && kind === "instance") || parts.some((part) => decodesInstance(part, isDecoded || kind === "codec"));

/** A codec makes a new instance each time, and only its class can tell whether two are equal, or which is the greater. */
export const refuseDecodedInstances = (step: string, compared: readonly Definition[]): void => {
  if (compared.some((node) => decodesInstance(node)))
    definitionError(
      `${step}() cannot compare the class instances that a codec makes. Use check() with the class's own method`,
    );
};
