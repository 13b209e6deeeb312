import { pathToFileURL } from "node:url";
import { replaceSection, table } from "./markdown.js";

export const ruleTable = ({ rules, configs }) =>
  table(
    ["Rule", "What it does", "Config", "Suggests a fix"],
    Object.entries(rules).map(([name, { meta }]) => [
      `[${name}](docs/rules/${name}.md)`,
      meta.docs.description,
      `newtypes/${name}` in configs.recommended.rules ? "recommended" : "strict",
      meta.hasSuggestions ? "yes" : "",
    ]),
  );

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  await replaceSection("README.md", "rules", ruleTable((await import("newtypes/eslint")).default));
}
