import type TS from "typescript";
import { GaveUp, nested } from "../../analysis/budget.js";
import type { Compiler } from "../../analysis/compiler.js";

const membersOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

/** `getAwaitedType` for TypeScript 7.0, whose API lacks it: what `then` passes to its callback. */
export function awaitedByThen(ts: Compiler, checker: TS.TypeChecker, type: TS.Type): TS.Type {
  const firstParameterOf = (callable: TS.Type | undefined): TS.Type | undefined =>
    callable?.getNonNullableType().getCallSignatures().at(0)?.getTypeParameterAtPosition(0);
  const awaited = membersOf(type).map((member) => {
    const then = member.flags & ts.TypeFlags.StructuredType ? member.getProperty("then") : undefined;
    const promised = firstParameterOf(firstParameterOf(then && checker.getTypeOfSymbol(then)));
    return promised ? nested(() => checker.getAwaitedType(promised) ?? promised) : member;
  });
  if (awaited.every((one, index) => one === membersOf(type)[index])) return type;
  // The API cannot make a union. For `T | Promise<T>`, which is the usual case, one of them holds the rest.
  const widest = awaited.find((one) =>
    awaited.every((other) => other === one || checker.isTypeAssignableTo(other, one)),
  );
  if (widest) return widest;
  throw new GaveUp("TypeScript 7.0 cannot tell what awaiting this union gives, which 7.1 can");
}
