import type TS from "typescript";
import { spend } from "../budget.js";
import { ts } from "../compiler.js";
import { memoize, type Project } from "../project.js";
import { append } from "../syntax/nodes.js";
import { contentsIn } from "../types/containers.js";
import {
  isAssignable,
  isNullish,
  isOptional,
  membersOf,
  primitiveOf,
  propertiesOf,
  valuesOf,
} from "../types/shapes.js";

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

/** A union's objects by the tag that tells most of them apart, so that two wide unions compare in linear time. */
const discriminantOf = memoize((project, union: TS.Type) => {
  const objects = valuesOf(project, union).filter((member) => !primitiveOf(member));
  const byName = new Map<TS.__String, Map<unknown, TS.Type[]>>();
  for (const member of objects) {
    for (const [name, values] of tagsOf(project, member)) {
      const byValue = byName.get(name) ?? new Map<unknown, TS.Type[]>();
      byName.set(name, byValue);
      for (const value of values) append(byValue, value, member);
    }
  }
  const best = [...byName].sort(([, left], [, right]) => right.size - left.size).at(0);
  const untagged = objects.filter((member) => !best || !tagsOf(project, member).has(best[0]));
  return { objects, untagged, name: best?.[0], byValue: best?.[1] };
});

/** Of the members of a union, those that an object of type `source` could be meant as. */
export function candidatesFor(project: Project, source: TS.Type, union: TS.Type): TS.Type[] {
  const { objects: all, untagged, name, byValue } = discriminantOf(project, union);
  const values = name && tagsOf(project, source).get(name);
  const targets = values ? [...new Set(values.flatMap((value) => byValue?.get(value) ?? [])), ...untagged] : all;
  spend(targets.length);
  const sort = sortOf(project, source);
  const objects = targets.filter((target) => tagsAgree(project, source, target));
  const assignable = objects.length > 1 ? objects.filter((target) => isAssignable(project, source, target)) : [];
  if (assignable.length > 0) return assignable;
  const alike = preferring(objects, (target) => sortOf(project, target) === sort);
  return preferring(alike, (target) => hasRequiredProperties(project, source, target));
}
