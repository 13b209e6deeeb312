import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import picomatch from "picomatch";

const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

/** The folder of the ESLint config that governs a folder. */
export function configFolder(folder: string): string | undefined {
  if (CONFIG_NAMES.some((name) => existsSync(join(folder, name)))) return folder;
  return dirname(folder) === folder ? undefined : configFolder(dirname(folder));
}

const slashes = (path: string): string => path.replaceAll("\\", "/");

const matchers = new Map<string, (path: string) => boolean>();

function matcherFor(glob: string): (path: string) => boolean {
  let matcher = matchers.get(glob);
  if (!matcher) {
    // A backslash is a Windows separator. In a glob that uses slashes, it may also escape a bracket or a star.
    const pattern = (glob.includes("/") ? glob.replace(/\\(?![[\](){}])/g, "/") : slashes(glob))
      .replace(/^\.\//, "")
      .replace(/\/$/, "/**");
    matchers.set(glob, (matcher = picomatch([pattern, `${pattern}/**`], { dot: true })));
  }
  return matcher;
}

/**
 * Makes a test of whether a file is among some globs. Like ESLint's own, they are relative to the config file, wherever
 * ESLint was started. A later glob that starts with `!` takes files out again.
 */
export function createFileMatcher(
  filename: string,
  cwd: string,
  tsconfigRoot: string | undefined,
): (globs: readonly string[] | undefined) => boolean {
  let paths: string[] | undefined;
  const pathsOfFile = (): string[] => {
    // ESLint 10 looks for the config from the file, and ESLint 9 from where it was started.
    const roots = [configFolder(dirname(filename)) ?? tsconfigRoot ?? cwd, configFolder(cwd) ?? cwd];
    return roots.map((root) => slashes(relative(root, filename)).replace(/^(?:\.\.\/)+/, "outside-of-the-root/"));
  };
  const matches = (glob: string): boolean =>
    (/^(?:[\\/]|[a-z]:[\\/])/i.test(glob) ? [slashes(filename)] : (paths ??= pathsOfFile())).some((path) =>
      matcherFor(glob)(path),
    );
  return (globs = []) =>
    globs.reduce(
      (found, glob) => (glob.startsWith("!") ? found && !matches(glob.slice(1)) : found || matches(glob)),
      false,
    );
}
