#!/usr/bin/env node
import { MANIFEST } from "../own-package.js";
import { parseCommand, USAGE } from "./arguments.js";
import { tuneEngine } from "./tuning.js";

async function main(): Promise<number> {
  const command = parseCommand(process.argv.slice(2));
  if (command === "help") console.log(USAGE);
  else if (command === "version") console.log(MANIFEST.version);
  else {
    tuneEngine();
    const { check } = await import("./check.js");
    return check(command);
  }
  return 0;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
