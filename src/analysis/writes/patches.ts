import type TS from "typescript";
import { brandedMembers } from "../brands/markers.js";
import { membersOfNew, overrides } from "../brands/spreads.js";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { parametersOf, resultsOf, skipAssertions } from "../syntax/expressions.js";
import type { Call } from "../syntax/nodes.js";
import { declarationAt } from "../syntax/references.js";
import { definitionOf, functionAt } from "../tracer/definitions.js";
import { isGeneric, partsOf, primitiveOf, typeAt } from "../types/shapes.js";
import { overloadsOf } from "../types/signatures.js";

/** The parameters that a function copies into its result: one of any type, and those that override its fields. */
interface Patch {
  readonly copied: number;
  /** Undefined stands for a field that the function sets by itself. */
  readonly changes: readonly ({ readonly spread: number } | { readonly key: string | undefined })[];
}

/** `<T>(value: T, changes: Partial<T>): T => ({ ...value, ...changes })` */
const patchOf = memoize((project, owner: TS.FunctionLikeDeclaration): Patch | undefined => {
  const indexOf = (node: TS.Expression): number =>
    parametersOf(owner).indexOf(declarationAt(project, skipAssertions(node)) as TS.ParameterDeclaration);
  for (const returned of resultsOf(owner).returns) {
    const members = membersOfNew(project, definitionOf(project, returned)) ?? [];
    const at = members.findIndex(
      (member) => "spread" in member && indexOf(member.spread) >= 0 && isGeneric(typeAt(project, member.spread)),
    );
    const first = members.at(at);
    if (at < 0 || !first || !("spread" in first)) continue;
    const changes = members
      .slice(at + 1)
      .map((member) =>
        "spread" in member && indexOf(member.spread) >= 0
          ? { spread: indexOf(member.spread) }
          : { key: "key" in member ? member.key : undefined },
      );
    if (changes.length > 0) return { copied: indexOf(first.spread), changes };
  }
  return undefined;
});

const returnsItsParameter = memoize(
  (_project, signature: TS.Signature): boolean =>
    signature.typeParameters !== undefined &&
    (signature.declaration as TS.FunctionLikeDeclaration | undefined)?.getSourceFile().isDeclarationFile === false &&
    partsOf(signature.getReturnType()).some((part) => signature.typeParameters?.includes(part)),
);

/** The newtype that a generic helper returns an edited copy of, with its brand still on. */
export function patchedBy(project: Project, call: Call): TS.Type | undefined {
  if (
    !ts.isCallExpression(call) ||
    !overloadsOf(project, call).some((overload) => returnsItsParameter(project, overload))
  )
    return undefined;
  const owner = functionAt(project, call.expression);
  const patch = owner && patchOf(project, owner);
  const value = patch && call.arguments.at(patch.copied);
  if (!value) return undefined;
  return brandedMembers(project, typeAt(project, value)).find(
    (brand) =>
      !primitiveOf(brand) &&
      brandedMembers(project, typeAt(project, call)).length > 0 &&
      patch.changes.some((change) => {
        const spread = "spread" in change ? call.arguments.at(change.spread) : undefined;
        return "key" in change
          ? overrides(project, { key: change.key, value }, brand)
          : spread && overrides(project, { spread }, brand);
      }),
  );
}
