import { basename, dirname, relative } from "node:path";
import type TS from "typescript";
import { brandedMembers, isBranded } from "../analysis/brands/markers.js";
import { choicesOf, type Forgery } from "../analysis/compare/forgeries.js";
import {
  constructorsOf,
  isCheck,
  schemaOfWhole,
  showConstructor,
  type Constructor,
} from "../analysis/constructors/remedies.js";
import { needsWireForm } from "../analysis/definitions/wire.js";
import { ts } from "../analysis/compiler.js";
import { keyOf } from "../analysis/syntax/expressions.js";
import { isAssertion } from "../analysis/syntax/nodes.js";
import { outputOf } from "../analysis/homes/schemas.js";
import { homeOf, newtypeOf } from "../analysis/homes/newtypes.js";
import { originOf, type Origin } from "../analysis/origins/origins.js";
import type { Project } from "../analysis/project.js";
import { isField, isSamePath, showPath, TYPE_ARGUMENT, type Path } from "../analysis/types/paths.js";
import { typesOf } from "../analysis/tracer/trace.js";
import { shorten, showType, valuesOf } from "../analysis/types/shapes.js";
import type { MessageData, Report } from "./finding.js";
import type { Lint } from "./lint.js";

export const nameOf = (project: Project, brand: TS.Type): string => newtypeOf(project, brand).name;

/** " at `user.contact`", or nothing for the value itself. */
export const placeOf = (path: Path): string => (showPath(path) === "" ? "" : ` at \`${showPath(path)}\``);

/** Such as `../ids.ts:12`, or `line 12` in the same file. */
export function whereIs(node: TS.Node, from: TS.SourceFile): string {
  const file = node.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return file === from
    ? `line ${line}`
    : `${relative(dirname(from.fileName), file.fileName).replaceAll("\\", "/")}:${line}`;
}

/** The sentence that says what to do with `subject`. It names only what the project has. */
export function remedyFor(lint: Lint, brand: TS.Type, subject = "it", origin?: Origin): string {
  const { project, file, policy } = lint;
  const name = nameOf(project, brand);
  const isChecked = policy.kindOf(brand) === "checked";
  const best = constructorsOf(project, brand).all.find((one) => isCheck(one) || !isChecked);
  const home = homeOf(project, brand);
  if (!best) {
    const where = home && home !== file && !home.isDeclarationFile ? ` in ${basename(home.fileName)}` : "";
    // A check may live anywhere. A plain constructor is trusted only in the home.
    return isChecked || !where
      ? `Write one function${where} that checks ${name}, and pass ${subject} through that.`
      : `Give ${name} a constructor${where}, and pass ${subject} through that.`;
  }
  return adviceFor(lint, best, brand, subject, origin);
}

function adviceFor(
  { project, file }: Lint,
  best: Constructor,
  brand: TS.Type,
  subject: string,
  origin?: Origin,
): string {
  const isJson = origin?.kind === "outside" && origin.isJson && needsWireForm(project, best, brand);
  const shown = isJson ? `\`wire(${best.name}).parse\` from "newtypes/json"` : `\`${showConstructor(best)}\``;
  const action = {
    parses: `pass ${subject} through ${shown}`,
    casts: `pass ${subject} through ${shown}`,
    decodes: `decode ${subject} with ${shown}`,
    guards: `test ${subject} with ${shown} first`,
    makes: `build the value with ${shown}`,
  }[best.role];
  const source = best.declaration.getSourceFile();
  if (!best.isExported && source !== file)
    return `Export \`${best.name}\` from ${basename(source.fileName)}, and ${action}.`;
  return `${action[0].toUpperCase()}${action.slice(1)}.`;
}

/** To check a whole object by its schema mends every newtype in it at once. */
function remedyForWhole(lint: Lint, { whole, path }: Forgery, subject = "it", origin?: Origin): string | undefined {
  const [object, other] = (whole ? valuesOf(lint.project, whole) : []) as readonly (TS.Type | undefined)[];
  const field = object && !other ? path.filter(isField).find((name) => object.getProperty(name)) : undefined;
  const schema = object && field !== undefined ? schemaOfWhole(lint.project, object, field) : undefined;
  return object && schema && adviceFor(lint, schema, object, subject, origin);
}

/** A guard, or the test of a schema, answers yes or no. A check that throws is of no use in it. */
export function remedyForGuard({ project }: Lint, brand: TS.Type): string | undefined {
  const usable = constructorsOf(project, brand).all.filter((one) => one.isExported && isCheck(one));
  const guard = usable.find(({ role }) => role === "guards");
  if (guard) return `Have it call \`${showConstructor(guard)}\`.`;
  const schema = usable.find(({ symbol }) => outputOf(project, project.checker.getTypeOfSymbol(symbol)));
  return schema && `Have it test the value against \`${schema.name}\`.`;
}

/** The name of the function, outside all others, whose result a value is. */
function functionReturning(value: TS.Node): string | undefined {
  const whole = ts.findAncestor(
    value.parent,
    (node) => !isAssertion(node) && !ts.isParenthesizedExpression(node) && !ts.isConditionalExpression(node),
  );
  const owner = whole && ts.isReturnStatement(whole) ? ts.findAncestor(whole, ts.isFunctionLike) : whole;
  if (!owner || !(ts.isFunctionDeclaration(owner) || ts.isArrowFunction(owner))) return undefined;
  const declaration = ts.isVariableDeclaration(owner.parent) ? owner.parent : owner;
  return ts.findAncestor(owner.parent, ts.isFunctionLike) ? undefined : keyOf(declaration.name);
}

/** A function that returns a cast to a label may be the very constructor that the usual remedy would ask for. */
export function remedyForMaker({ project, file, policy }: Lint, cast: TS.Node, brand: TS.Type): string | undefined {
  const [name, home] = [functionReturning(cast), homeOf(project, brand)];
  if (name === undefined || !home || home === file || home.isDeclarationFile) return undefined;
  const hasOther = constructorsOf(project, brand).all.some(({ declaration }) => declaration.getSourceFile() !== file);
  return hasOther || policy.kindOf(brand) === "checked"
    ? undefined
    : `If \`${name}\` is its constructor, move that to ${basename(home.fileName)}, or add this module to \`allow\`.`;
}

/** Where several newtypes would do, one's check would refuse the others' values. */
function remedyForAny(lint: Lint, brands: readonly TS.Type[], subject = "it"): string {
  const remedies = new Set(brands.map((brand) => remedyFor(lint, brand, subject)));
  const [first] = remedies;
  return remedies.size === 1
    ? first
    : `Decide which it is. For ${nameOf(lint.project, brands[0])}, ${first[0].toLowerCase()}${first.slice(1)}`;
}

/** A sentence, with a space before it, for the origins that maintainers act on. */
function originSentence(project: Project, origin: Origin, source: TS.Type): string {
  if (origin.kind === "outside")
    return ` The value comes from outside the program, through \`${shorten(origin.source.getText())}\`.`;
  if (origin.kind !== "newtype" || isBranded(project, source)) return "";
  return ` The value comes from ${nameOf(project, origin.brand)}, another newtype.`;
}

const SOURCES: Readonly<Record<Origin["kind"], string>> = {
  outside: "Outside data",
  newtype: "Other newtypes",
  any: "Untyped values",
  raw: "Raw values",
  constant: "Constants",
};

export interface Description extends Pick<Report, "brand" | "origin"> {
  readonly data: MessageData & { readonly newtype: string };
  readonly found: Origin;
  /** Such as "Outside data", for the finding's cause. */
  readonly sources: string;
}

/** What arrived. A value that is one of several newtypes is not said to be any one of them. */
function showSource(project: Project, { source, value }: Forgery): string {
  if (!isBranded(project, source)) return `\`${showType(project, source)}\``;
  const types = value ? typesOf(project, value).flatMap((type) => brandedMembers(project, type)) : [];
  const names = new Set((types.includes(source) ? types : [source]).map((type) => nameOf(project, type)));
  return shorten([...names].sort((left, right) => left.localeCompare(right, "en")).join(" or "));
}

/** What every message about a forgery can say: the newtype, the path to it, what arrived, from where, and the remedy. */
export function describe(lint: Lint, forgery: Forgery, subject?: string, known?: Origin): Description {
  const { project } = lint;
  const { brand, source, path, value, edited, union } = forgery;
  const choices = [...new Map(choicesOf(project, forgery).map((one) => [nameOf(project, one), one]))].sort(
    ([left], [right]) => left.localeCompare(right, "en"),
  );
  const alias = union?.aliasTypeArguments ? undefined : union?.aliasSymbol?.name;
  const origin = known ?? originOf(project, edited ? undefined : value, source, brand);
  const data = {
    newtype: choices.length > 1 ? (alias ?? shorten(choices.map(([name]) => name).join(" or "))) : choices[0][0],
    place: placeOf(path),
    source: showSource(project, forgery),
    origin: known ? "" : originSentence(project, origin, source),
    remedy:
      (forgery.whole && path.at(0) === TYPE_ARGUMENT && outputOf(project, forgery.whole)
        ? remedyForGuard(lint, brand)
        : undefined) ??
      (edited ? undefined : remedyForWhole(lint, forgery, subject, origin)) ??
      (choices.length > 1
        ? remedyForAny(
            lint,
            choices.map(([, one]) => one),
            subject,
          )
        : remedyFor(lint, brand, subject, origin)),
  };
  return { brand, data, origin: origin.kind, found: origin, sources: SOURCES[origin.kind] };
}

/** The forgery to speak of: one of a checked newtype if there is one, since that is what a reader would mend first. */
export function firstOf(
  { project, policy }: Lint,
  forgeries: readonly Forgery[],
  counts: (forgery: Forgery) => boolean = () => true,
): Forgery | undefined {
  const all = forgeries.filter((one) => !policy.ignores(one.brand) && counts(one) && !policy.isSlight(one));
  if (all.length < 2) return all.at(0);
  const checked = all.filter(({ brand }) => policy.kindOf(brand) === "checked");
  const best = checked.length > 0 ? checked : all;
  // The members of a union are in the order in which the compiler met them, which depends on the files before this one.
  return best
    .filter(({ path }) => isSamePath(path, best[0].path))
    .sort((left, right) => nameOf(project, left.brand).localeCompare(nameOf(project, right.brand), "en"))[0];
}

export const firstForbidden = (lint: Lint, node: TS.Node, forgeries: readonly Forgery[]): Forgery | undefined =>
  firstOf(lint, forgeries, (forgery) => !lint.policy.mayForge(forgery, node));
