// What 200 scalar newtypes and 50 objects of seven fields cost the type checker, with every field read.
import { join } from "node:path";
import ts from "typescript";

const SYNTAX = {
  newtypes: {
    imports: 'import * as n from "newtypes";',
    text: (name, max) => `n.newtype("${name}", n.string(n.trim(), n.minLength(1), n.maxLength(${max})))`,
    whole: (name, max) => `n.newtype("${name}", n.integer(n.min(0), n.max(${max})))`,
    object: (fields) => `n.object({ ${fields} })`,
    infer: "n.Infer",
  },
  zod: {
    imports: 'import * as z from "zod";',
    text: (name, max) => `z.string().trim().min(1).max(${max}).brand<"${name}">()`,
    whole: (name, max) => `z.int().min(0).max(${max}).brand<"${name}">()`,
    object: (fields) => `z.object({ ${fields} })`,
    infer: "z.infer",
  },
  valibot: {
    imports: 'import * as v from "valibot";',
    text: (name, max) => `v.pipe(v.string(), v.trim(), v.minLength(1), v.maxLength(${max}), v.brand("${name}"))`,
    whole: (name, max) => `v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(${max}), v.brand("${name}"))`,
    object: (fields) => `v.object({ ${fields} })`,
    infer: "v.InferOutput",
  },
};

function source({ imports, text, whole, object, infer }) {
  const declare = (name, schema) =>
    `export const ${name} = ${schema};\nexport type ${name} = ${infer}<typeof ${name}>;`;
  const scalars = Array.from({ length: 200 }, (_, index) =>
    declare(`S${index}`, (index % 2 ? whole : text)(`S${index}`, index + 10)),
  );
  const objects = Array.from({ length: 50 }, (_, index) => {
    const types = Array.from({ length: 7 }, (_, field) => `S${(index * 7 + field) % 200}`);
    const reads = types.map((type, field) => `export const r${index}_${field}: ${type} = o${index}.f${field};`);
    const fields = types.map((type, field) => `f${field}: ${type}`).join(", ");
    return [declare(`O${index}`, object(fields)), `declare const o${index}: O${index};`, ...reads].join("\n");
  });
  return [imports, ...scalars, ...objects].join("\n");
}

export const TYPE_LIBRARIES = Object.keys(SYNTAX);

export function countInstantiations(library) {
  const path = join(import.meta.dirname, "generated.ts").replaceAll("\\", "/");
  const options = { strict: true, skipLibCheck: true, noEmit: true, types: [], module: ts.ModuleKind.NodeNext };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (name) => (name === path ? source(SYNTAX[library]) : readFile(name));
  const program = ts.createProgram([path], options, host);
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(path));
  if (error) throw new Error(`${library}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`);
  return program.getInstantiationCount();
}
