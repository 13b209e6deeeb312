import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";

export const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** A page's text with the part between `<!-- name -->` and `<!-- /name -->` replaced. */
export async function withSection(path, name, text) {
  const page = readFileSync(path, "utf8");
  const section = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  if (!section.test(page)) throw new Error(`${path} has no section "${name}"`);
  return format(
    page.replace(section, () => `\n\n${text}\n\n`),
    { ...(await resolveConfig(path)), filepath: path },
  );
}

export const replaceSection = async (path, name, text) => writeFileSync(path, await withSection(path, name, text));
