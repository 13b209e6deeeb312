export const SIDE_BY_SIDE =
  "npm install --save-dev @typescript/native@npm:typescript@7 typescript@npm:@typescript/typescript6@6";

export function isAtLeast(version: string, major: number, minor = 0): boolean {
  const [ownMajor, ownMinor] = version.split(".").map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** Newer versions are tried, since to refuse them would block every upgrade until our next release. */
export function requireSupported(version: string, where: string): void {
  if (!isAtLeast(version, 5))
    throw new Error(`newtypes needs TypeScript 5.0 or later to check code, and ${where} is version ${version}.`);
}
