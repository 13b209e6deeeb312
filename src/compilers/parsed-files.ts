import type TS from "typescript";

/** The options that change how a file is parsed or bound. */
const SHAPING_OPTIONS = [
  "target",
  "module",
  "moduleResolution",
  "moduleDetection",
  "jsx",
  "jsxImportSource",
  "importHelpers",
  "strict",
  "alwaysStrict",
];

type GetSourceFile = TS.CompilerHost["getSourceFile"];

/**
 * Lets programs share parsed files. The last program's files are kept, and older ones only until their memory is
 * wanted, so that a workspace needs about as much as its largest package.
 */
export function shareParsedFiles(): (parse: GetSourceFile, options: TS.CompilerOptions) => GetSourceFile {
  const parsed = new Map<string, WeakRef<TS.SourceFile>>();
  const kept: TS.SourceFile[][] = [];
  return (parse, options) => {
    const shape = SHAPING_OPTIONS.map((name) => JSON.stringify(options[name])).join();
    const used: TS.SourceFile[] = [];
    kept.splice(0, kept.length - 1);
    kept.push(used);
    return (name, how, ...rest) => {
      const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
      // A declaration file means the same under any options.
      const key = `${name} ${String(format)} ${/\.d\.[cm]?ts$/.test(name) ? "" : shape}`;
      const file = parsed.get(key)?.deref() ?? parse(name, how, ...rest);
      if (file) {
        parsed.set(key, new WeakRef(file));
        used.push(file);
      }
      return file;
    };
  };
}
