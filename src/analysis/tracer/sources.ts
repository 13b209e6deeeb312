import type TS from "typescript";
import type { Key } from "../types/paths.js";

/** How a value follows from one of its sources, from the closest tie to the loosest. */
export const LINKS = [
  /** It is that very value. */
  "same",
  /** It may be: the source is one of several that a variable or a container is given over time. */
  "maybe",
  /** It is that value, read as a number. */
  "number",
  /** It is a number worked out from that one. */
  "arithmetic",
  /** It is text with the whole of that value in it. */
  "text",
  /** It is a new container that holds that value. */
  "holds",
  /** It is made from that value in some other known way. */
  "derived",
  /** That value's method gave it, and nothing more is known. */
  "from",
] as const;

export type Link = (typeof LINKS)[number];

/** What a value is, apart from its sources. */
export type Nature =
  /** Null, undefined, or a part that its container does not have. */
  | "nothing"
  | "constant"
  /** An object that is made here, and that nobody else holds yet. */
  | "fresh"
  | "computed"
  | "parameter"
  | "unknown";

/** The value at a path in what an expression evaluates to, or a variable holds. A promise is seen through. */
export interface Value {
  readonly node: TS.Node;
  readonly path: readonly Key[];
}

export interface Source extends Value {
  readonly link: Link;
}

/** One step back from a value. */
export interface Sources {
  readonly nature: Nature;
  readonly sources: readonly Source[];
}

export const from = (link: Link, node: TS.Node, path: readonly Key[] = []): Source => ({ node, path, link });

export const end = (nature: Nature): Sources => ({ nature, sources: [] });

/** A value that is nothing but its sources. */
export const either = (sources: readonly Source[]): Sources => ({
  nature: sources.length > 0 ? "unknown" : "nothing",
  sources,
});

export const computed = (link: Link, operands: readonly TS.Node[]): Sources => ({
  nature: "computed",
  sources: operands.map((operand) => from(link, operand)),
});
