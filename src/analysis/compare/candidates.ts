import type TS from "typescript";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { contentsIn } from "../types/containers.js";
import { isAssignable, isNullish, isOptional, membersOf, primitiveOf, propertiesOf } from "../types/shapes.js";

/** An object type's properties that have only literal values, with those values. */
export const tagsOf = memoize((project, type: TS.Type): ReadonlyMap<TS.__String, readonly unknown[]> => {
  const tags = new Map<TS.__String, unknown[]>();
  if (contentsIn(project, type)) return tags;
  for (const [name, property] of propertiesOf(project, type)) {
    if (property.flags & ts.SymbolFlags.Method) continue;
    const members = membersOf(project.checker.getTypeOfSymbol(property)).filter((member) => !isNullish(member));
    if (members.length > 0 && members.every(({ flags }) => flags & ts.TypeFlags.Literal)) {
      tags.set(
        name,
        members.map((member) =>
          member.isLiteral() && typeof member.value !== "object" ? member.value : project.checker.typeToString(member),
        ),
      );
    }
  }
  return tags;
});

function tagsAgree(project: Project, source: TS.Type, target: TS.Type): boolean {
  const sourceTags = tagsOf(project, source);
  for (const [name, values] of tagsOf(project, target)) {
    const own = sourceTags.get(name);
    if (own && !own.some((value) => values.includes(value))) return false;
  }
  return true;
}

const sortOf = (project: Project, type: TS.Type): string =>
  contentsIn(project, type)?.kind ?? (type.getCallSignatures().length > 0 ? "function" : "object");

function hasRequiredProperties(project: Project, source: TS.Type, target: TS.Type): boolean {
  const own = propertiesOf(project, source);
  return [...propertiesOf(project, target)].every(
    ([name, property]) => isOptional(property) || own.has(name) || /^__@|^[~ ]|^_.*brand/i.test(name as string),
  );
}

const preferring = (types: TS.Type[], test: (type: TS.Type) => boolean): TS.Type[] => {
  const passing = types.length > 1 ? types.filter(test) : types;
  return passing.length > 0 ? passing : types;
};

/** Of the members of a union, those that an object of type `source` could be meant as. */
export function candidatesFor(project: Project, source: TS.Type, targets: readonly TS.Type[]): TS.Type[] {
  const sort = sortOf(project, source);
  const objects = targets.filter((target) => !primitiveOf(target) && tagsAgree(project, source, target));
  const assignable = objects.length > 1 ? objects.filter((target) => isAssignable(project, source, target)) : [];
  if (assignable.length > 0) return assignable;
  const alike = preferring(objects, (target) => sortOf(project, target) === sort);
  return preferring(alike, (target) => hasRequiredProperties(project, source, target));
}
