import type TS from "typescript";

function placeOf(type: TS.Type): readonly [file: string, position: number] {
  const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  return [declaration?.getSourceFile().fileName ?? "", declaration?.pos ?? 0];
}

/**
 * Compares types by where they are declared. The compiler keeps a union's members in the order in which it met them,
 * which depends on the order of files. The newtype that a finding names must not.
 */
export function byDeclaration(left: TS.Type, right: TS.Type): number {
  const [[file, position], [otherFile, otherPosition]] = [placeOf(left), placeOf(right)];
  return file === otherFile ? position - otherPosition : file < otherFile ? -1 : 1;
}
