import type TS from "typescript";
import { rawArrivals } from "../analysis/flows/raw.js";
import { mutationsIn } from "../analysis/writes/mutations.js";
import { createRule } from "../reporting/rule.js";
import { constructorOf, nameOf, placeOf } from "../reporting/wording.js";

export default createRule({
  name: "no-inner-mutation",
  description: "Disallow changing the inside of a newtype's value, outside its home",
  messages: {
    write:
      "This changes {{newtype}}{{place}} after it was checked. Change a copy, and pass that through {{constructor}}.",
    call: "The function that is called here changes {{newtype}}{{place}} after it was checked. Give it a copy, and pass that through {{constructor}}.",
    step: "This steps {{newtype}} past its checks. Work out the next value, and pass that through {{constructor}}.",
    spread: "An edited copy keeps the brand of {{newtype}}{{place}} unchecked. Pass the copy through {{constructor}}.",
  },
  goesFirst: true,
  *find({ project, file, policy }) {
    const describe = ({ brand, path }: { brand: TS.Type; path: string }): Record<string, string> => ({
      newtype: nameOf(project, brand),
      place: placeOf(path),
      constructor: constructorOf(project, brand),
    });
    const isForbidden = (brand: TS.Type, writers: readonly TS.SourceFile[]): boolean =>
      !policy.ignores(brand) && !writers.some((writer) => policy.mayMutate(brand, writer));

    for (const { node, kind, owners, calleeFiles } of mutationsIn(project, file)) {
      const owner = owners.find(({ brand }) => isForbidden(brand, [file, ...calleeFiles]));
      if (owner) yield { node, brand: owner.brand, messageId: kind, data: describe(owner) };
    }
    for (const { node, forgeries } of rawArrivals(project, file)) {
      const forgery = forgeries.find(({ edited, brand }) => edited && isForbidden(brand, [file]));
      if (forgery) yield { node, brand: forgery.brand, messageId: "spread", data: describe(forgery) };
    }
  },
});
