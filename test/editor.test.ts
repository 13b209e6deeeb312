import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, scratchFolder } from "./support/files.js";
import { COMPILER_OPTIONS } from "./support/lint.js";
import { readmeConfig } from "./support/pages.js";

const FILES = {
  "name.ts":
    'import * as n from "newtypes";\nexport const Name = n.newtype("Name", n.string(n.minLength(3)));\nexport type Name = n.Infer<typeof Name>;\n',
  "use.ts": 'import type { Name } from "./name.js";\nexport const name = "ada" as Name;\n',
  "other.ts": 'import * as n from "newtypes";\nexport const Other = n.newtype("Other", n.string());\n',
};

async function startEditor() {
  const folder = scratchFolder({
    ...FILES,
    "eslint.config.js": readmeConfig(),
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
  });
  const server = spawn(
    process.execPath,
    [join(ROOT, "node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server"), "--stdio"],
    // No editor sets CI. Where it is set, the parser expects a single run, and reads unedited files from disk.
    { cwd: folder, env: { ...process.env, CI: undefined } },
  );
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const workspaceFolder = { uri: pathToFileURL(folder).href, name: "project" };
  const settings = {
    validate: "on",
    run: "onType",
    nodePath: null,
    experimental: { useFlatConfig: false },
    problems: {},
    rulesCustomizations: [],
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
    workspaceFolder,
  };
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(() => settings) : null,
  );
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities: { workspace: { configuration: true } },
  });
  await connection.sendNotification("initialized", {});

  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  let version = 1;
  const diagnose = async (name) =>
    (await connection.sendRequest("textDocument/diagnostic", { textDocument: { uri: uriOf(name) } })).items;
  const change = (name, contentChanges) =>
    connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: uriOf(name), version: ++version },
      contentChanges,
    });
  for (const [name, text] of Object.entries(FILES)) {
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri: uriOf(name), languageId: "typescript", version, text },
    });
  }
  return {
    diagnose,
    /** An editor asks for the diagnostics of a file as it is edited, and that is how the parser learns its new text. */
    async retype(name, text) {
      await change(name, [{ text }]);
      return diagnose(name);
    },
    async applySuggestion(name, diagnostic) {
      const textDocument = { uri: uriOf(name) };
      const actions = await connection.sendRequest("textDocument/codeAction", {
        textDocument,
        range: diagnostic.range,
        context: { diagnostics: [diagnostic] },
      });
      const { title, command } = actions.find((action) => action.command?.command === "eslint.applySuggestion");
      const applied = new Promise((resolve) =>
        connection.onRequest("workspace/applyEdit", ({ edit }) => (resolve(edit), { applied: true })),
      );
      await connection.sendRequest("workspace/executeCommand", command);
      await change(
        name,
        (await applied).documentChanges[0].edits.map(({ range, newText }) => ({ range, text: newText })),
      );
      return title;
    },
  };
}

test("in the ESLint language server, a suggestion clears its diagnostic, and results follow edits in other files", async () => {
  const editor = await startEditor();
  const [diagnostic] = await editor.diagnose("use.ts");
  expect(diagnostic.code).toBe("newtypes/no-newtype-assertion");
  expect(existsSync(fileURLToPath(diagnostic.codeDescription.href))).toBe(true);

  expect(await editor.applySuggestion("use.ts", diagnostic)).toContain("Pass it through `Name.parse`");
  expect(await editor.diagnose("use.ts")).toEqual([]);

  await editor.retype("name.ts", FILES["name.ts"].replace("(3)", "(5)"));
  expect(await editor.diagnose("use.ts")).toMatchObject([
    { code: "newtypes/no-invalid-literal", message: expect.stringContaining("at least 5") },
  ]);
  await editor.retype("name.ts", FILES["name.ts"]);
  expect(await editor.diagnose("use.ts")).toEqual([]);

  await editor.retype("other.ts", FILES["other.ts"].replaceAll("Other", "Name"));
  expect(await editor.diagnose("name.ts")).toMatchObject([{ code: "newtypes/valid-definition" }]);
  await editor.retype("other.ts", FILES["other.ts"]);
  expect(await editor.diagnose("name.ts")).toEqual([]);
});
