import type { JSONSchema } from "@typescript-eslint/utils";
import type TS from "typescript";
import { mayMeetNewtype } from "../analysis/brands/relevance.js";
import { atPlace } from "../analysis/places.js";
import { urlOfPage } from "../own-package.js";
import { fillMessage, type Finding, type Report } from "./finding.js";
import type { Lint } from "./lint.js";

interface Meta<MessageId extends string, Options> {
  readonly type: "problem" | "suggestion";
  readonly docs: { readonly description: string };
  readonly hasSuggestions?: true;
  readonly schema: readonly JSONSchema.JSONSchema4[];
  readonly defaultOptions?: readonly [Options];
  readonly messages: Readonly<Record<MessageId, string>>;
}

/** A rule as RuleCreator has it, but that its one listener is given the compiler's file, and needs no ESLint. */
interface RuleDefinition<MessageId extends string, Options> {
  readonly name: string;
  readonly meta: Meta<MessageId, Options>;
  /** It can have findings in a file that no newtype reaches. Any other rule is not run there. */
  readonly readsEveryFile?: true;
  readonly create: (context: {
    readonly options: readonly [Options];
    readonly report: (report: Report<NoInfer<MessageId>>) => void;
  }) => { readonly find: (lint: Lint) => void };
}

export interface Rule {
  readonly name: string;
  readonly meta: Meta<string, object> & {
    readonly docs: { readonly url: string; readonly requiresTypeChecking: true };
  };
  /** The rule's findings in a file, in the order of the text. Options that are not given have their defaults. */
  readonly find: (lint: Lint, options?: object) => Finding[];
}

export function createRule<MessageId extends string, Options extends object = object>({
  name,
  meta,
  readsEveryFile,
  create,
}: RuleDefinition<MessageId, Options>): Rule {
  return {
    name,
    meta: { ...meta, docs: { ...meta.docs, url: urlOfPage(`rules/${name}.md`), requiresTypeChecking: true } },
    find(lint, options) {
      if (!readsEveryFile && !mayMeetNewtype(lint.project, lint.file)) return [];
      const found = new Map<TS.Node, Finding>();
      const listener = create({
        options: [{ ...meta.defaultOptions?.[0], ...options } as Options],
        report(report) {
          if (found.has(report.node) || (report.brand && lint.policy.ignores(report.brand))) return;
          const message = fillMessage(meta.messages[report.messageId], report.data);
          found.set(report.node, { ...report, rule: name, message });
        },
      });
      atPlace(lint.project, lint.file, () => {
        listener.find(lint);
        return [];
      });
      return [...found.values()].sort((left, right) => left.node.pos - right.node.pos);
    },
  };
}
