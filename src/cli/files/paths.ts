import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

export const isInside = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** A path as it is shown and stored: relative, and with forward slashes on every system. */
export const shown = (path: string, from = "."): string => relative(from, path).replaceAll(sep, "/");

/** A folder and those above it, the nearest first. */
export const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];

export const repositoryAround = (folder: string): string | undefined =>
  foldersUpFrom(folder).find((above) => existsSync(join(above, ".git")));

export const isSource = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.(?:[cm]?ts|\w+\.ts)$/.test(path) && !path.includes(`${sep}node_modules${sep}`);
