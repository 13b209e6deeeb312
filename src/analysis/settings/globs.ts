import picomatch from "picomatch";
import { pathFrom } from "../test-files.js";

const slashes = (path: string): string => path.replaceAll("\\", "/");

/** Routers name folders `(admin)` and `[...slug]`. Only `(a|b)`, `+(a)` and ranges such as `[a-z]` are patterns. */
function withLiteralFolders(glob: string): string {
  const isPattern = (name: string): boolean => /\\|\||[?*+@!]\(|\[[!^]|\[(?:.-.)+\]/.test(name);
  return glob
    .split("/")
    .map((name, index, names) => {
      const isFolder = index < names.length - 1 || !/\*|\.\w+$/.test(name) || /^\[.+\]\.\w+$/.test(name);
      return isFolder && !isPattern(name) ? name.replace(/[[\]()]/g, "\\$&") : name;
    })
    .join("/");
}

const matchers = new Map<string, (path: string) => boolean>();

/** Makes a test of a relative path with slashes. A glob that names a folder matches all that is in it. */
export function matcherFor(glob: string): (path: string) => boolean {
  let matcher = matchers.get(glob);
  if (!matcher) {
    // A backslash is a Windows separator. In a glob that uses slashes, it may also escape a bracket or a star.
    const pattern = withLiteralFolders(
      (glob.includes("/") ? glob.replace(/\\(?![[\](){}])/g, "/") : slashes(glob))
        .replace(/^\.\//, "")
        .replace(/\/$/, "/**"),
    );
    matchers.set(glob, (matcher = picomatch([pattern, `${pattern}/**`], { dot: true })));
  }
  return matcher;
}

/** Whether a file is among some globs, as seen from one of some folders. A later `!` glob takes files out again. */
export function isAmong(filename: string, roots: readonly string[], globs: readonly string[] = []): boolean {
  if (globs.length === 0) return false;
  const paths = roots.map((root) => pathFrom(root, filename));
  const matches = (glob: string): boolean =>
    (/^(?:[\\/]|[a-z]:[\\/])/i.test(glob) ? [slashes(filename)] : paths).some((path) => matcherFor(glob)(path));
  return globs.reduce(
    (found, glob) => (glob.startsWith("!") ? found && !matches(glob.slice(1)) : found || matches(glob)),
    false,
  );
}
