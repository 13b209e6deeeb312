import type { CheckCommand } from "./arguments.js";
import { FileConfigs } from "./config/file-config.js";
import { Hints } from "./config/hints.js";
import { Suppressions } from "./config/suppressions.js";
import { isSource } from "./files/paths.js";
import { findLayout, type Layout } from "./files/projects.js";
import { select, type Selection } from "./files/selection.js";
import { loadFormat } from "./formats/formats.js";
import { describeSkipped } from "./formats/notes.js";
import { createProgress, type Progress } from "./progress.js";
import { isIncomplete, standing, type Report } from "./report.js";
import { Run } from "./run.js";

async function examine(
  { strict, format, suppressions: change }: CheckCommand,
  selections: readonly Selection[],
  layout: Layout,
  progress: Progress,
): Promise<Report> {
  const isSelected = (file: string): boolean => selections.some(({ includes }) => includes(file));
  // All that can be wrong with the set-up fails before the slow part.
  const suppressions = new Suppressions();
  const configs = new FileConfigs(strict);
  for (const file of new Set([...layout.owners.keys(), ...selections.flatMap(({ listed }) => listed)])) {
    progress.show("Reading the settings");
    if (isSource(file) && isSelected(file)) await configs.of(file);
  }
  const hints = new Hints(configs.all(), selections);

  const run = new Run({ layout, configs, hints, progress, isSelected, listsNewtypes: format !== "summary" });
  await run.checkAll();

  const files = [...run.files.values()].sort((left, right) => (left.path < right.path ? -1 : 1));
  const leftAlone = [...configs.all()].flatMap(([file, { isLeftAlone }]) => (isLeftAlone ? [file] : []));
  const unusable = [...layout.skipped, ...run.skipped];
  const reached = [...run.files.keys(), ...leftAlone.filter((file) => layout.owners.has(file))];
  const unused = selections.find(({ includes }) => !reached.some(includes));
  if (unusable.length > 0 && (unused ?? files.length === 0)) throw new Error(unusable.map(describeSkipped).join("\n"));
  if (unused)
    throw new Error(
      `No tsconfig.json includes a source file in ${JSON.stringify(unused.given)}. Check "include" and "files".`,
    );

  const notices = suppressions.apply(files, leftAlone, change);
  return {
    files,
    leftAlone: leftAlone.filter((file) => layout.owners.has(file)).length,
    newtypes: run.census.rows(standing(files)),
    skipped: [...unusable, ...configs.skipped],
    hasBrokenConfig: configs.hasBroken,
    hints: [...hints.list(run.census.names), ...notices],
    compilers: [...run.compilers],
  };
}

/** Runs the command, prints what it found, and returns the exit status. */
export async function check(command: CheckCommand): Promise<number> {
  const format = await loadFormat(command.format);
  const progress = createProgress(process.stderr, !["", "0", "false"].includes(process.env.CI ?? ""));
  const selections = command.paths.map(select);
  const layout = findLayout(selections);
  let report: Report;
  try {
    report = await examine(command, selections, layout, progress);
  } finally {
    progress.clear();
    layout.engines.close();
  }

  const { output, aside } = await format(report);
  if (aside) console.error(aside);
  if (output) console.log(output);
  if (report.hasBrokenConfig || (command.failOnIncomplete && isIncomplete(report))) return 2;
  return standing(report.files).some(({ severity }) => severity === 2) ? 1 : 0;
}
