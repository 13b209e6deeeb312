import type TS from "typescript";
import { nested } from "../../analysis/budget.js";
import type { Compiler } from "../../analysis/compiler.js";

const membersOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

/** `getAwaitedType` for TypeScript 7.0, whose API lacks it: what `then` passes to its callback. */
export function awaitedByThen(
  ts: Compiler,
  checker: TS.TypeChecker,
  type: TS.Type,
  unite: (members: readonly TS.Type[]) => TS.Type,
): TS.Type {
  const firstParameterOf = (callable: TS.Type | undefined): TS.Type | undefined =>
    callable?.getNonNullableType().getCallSignatures().at(0)?.getTypeParameterAtPosition(0);
  const awaited = membersOf(type).map((member) => {
    const then = member.flags & ts.TypeFlags.StructuredType ? member.getProperty("then") : undefined;
    const promised = firstParameterOf(firstParameterOf(then && checker.getTypeOfSymbol(then)));
    return promised ? nested(() => checker.getAwaitedType(promised) ?? promised) : member;
  });
  if (awaited.every((one, index) => one === membersOf(type)[index])) return type;
  // For `T | Promise<T>`, which is the usual case, one of them holds the rest.
  const members = [...new Set(awaited.flatMap(membersOf))];
  return awaited.find((one) => members.every((member) => membersOf(one).includes(member))) ?? unite(members);
}
