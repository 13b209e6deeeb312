import type TS from "typescript";
import { boundariesIn } from "./boundaries/boundaries.js";
import { mayMeetNewtype } from "./brands/relevance.js";
import { invalidLiteralsIn } from "./definitions/literals.js";
import { definitionProblemsIn } from "./definitions/problems.js";
import { mixesIn } from "./mixing.js";
import { gapsOf, tryAt } from "./places.js";
import type { Project } from "./project.js";
import { leaksOfSecrets } from "./secrets.js";
import type { Policy } from "./settings/policy.js";
import { isWithin } from "./syntax/nodes.js";
import { forgingAssertions } from "./unchecked/assertions.js";
import { uncheckedConstructions } from "./unchecked/constructions.js";
import { unprovenSignatures } from "./unchecked/guards.js";
import { mutationsIn } from "./writes/mutations.js";
import { wideViewsIn } from "./writes/wide-views.js";
import { wideWritesIn } from "./writes/widening.js";

export interface Gap {
  readonly node: TS.Node;
  readonly reason: string;
}

function askAll(project: Project, file: TS.SourceFile, policy: Policy): void {
  for (const ask of [
    forgingAssertions,
    uncheckedConstructions,
    boundariesIn,
    wideWritesIn,
    mixesIn,
    invalidLiteralsIn,
    definitionProblemsIn,
  ])
    tryAt(project, file, () => ask(project, file));
  tryAt(project, file, () => [
    unprovenSignatures(project, file, policy.mayForge),
    mutationsIn(project, file, policy),
    wideViewsIn(project, file, false),
    leaksOfSecrets(project, file, []),
  ]);
}

/** The places in a file at which the analysis gave up. It asks all that `recommended` does, whichever rules are on. */
export function gapsIn(project: Project, file: TS.SourceFile, policy: Policy): Gap[] {
  // typescript-eslint falls back to such a program when a single run asks for one file twice.
  if (project.program.getCompilerOptions().noResolve)
    return [{ node: file, reason: "the parser gave it this file without its imports" }];
  if (mayMeetNewtype(project, file)) askAll(project, file, policy);
  const gaps = Array.from(gapsOf(project), ([node, reason]) => ({ node, reason }));
  // One cause stops every question about the expressions around it too.
  const isAround = (outer: Gap): boolean =>
    gaps.some((inner) => inner !== outer && inner.reason === outer.reason && isWithin(inner.node, outer.node));
  return gaps.filter((gap) => !isAround(gap));
}
