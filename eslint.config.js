import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

// A folder may import only from the rows above its own.
const LAYERS = [
  ["text"],
  ["syntax"],
  ["dialects"],
  ["tree"],
  ["units"],
  ["align"],
  ["print"],
  ["query", "diff", "stream", "data", "template"],
  ["language"],
  ["cli"],
];

// Above tree/, only these may know the tape. docs/internals.md says why each does.
const TAPE_READERS = [
  "src/align/history/origin-finder.ts",
  "src/print/written.ts",
  "src/query/search/sieve.ts",
  "src/data/plain/containers.ts",
  "src/stream/chunk-parser.ts",
  "src/stream/form-cursor.ts",
];

const tapeRule = {
  files: ["src/**"],
  ignores: ["src/syntax/**", "src/tree/**", ...TAPE_READERS],
  rules: {
    "no-restricted-syntax": [
      "error",
      ...[
        "ImportDeclaration[source.value=/\\u002Ftape\\u002F/]",
        "ImportSpecifier[imported.name=/^(tapeOf|recordIndexOf|recordOf)$/]",
      ].map((selector) => ({
        selector,
        message: "Only the modules in TAPE_READERS know the tape.",
      })),
    ],
  },
};

function restrictImports(files, folders, { allowNode = false } = {}) {
  const patterns = [{ regex: "^\\.\\./index\\.js$", message: "Import the module, not the entry." }];
  if (folders.length > 0) {
    patterns.push({
      regex: `^(\\.\\.?/)+(${folders.join("|")})/`,
      message: "Imports point down the layers only.",
    });
  }
  if (!allowNode) {
    patterns.push({
      regex: `^(node:.*|${builtinModules.join("|")})$`,
      message: "Only cli/ imports Node's modules: the rest must bundle for a browser.",
    });
  }
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const layerRules = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const notBelow = LAYERS.slice(level).flat();
    const forbidden = notBelow.filter((other) => other !== folder);
    return restrictImports([`src/${folder}/**`], forbidden, { allowNode: folder === "cli" });
  }),
);

const nodeGlobals = Object.getOwnPropertyNames(globalThis).map((name) => [name, "readonly"]);

export default defineConfig(
  { ignores: ["**/dist/", "docs/api/"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: Object.fromEntries(nodeGlobals) },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      // Control characters are this library's subject matter.
      "no-control-regex": "off",
      // Overloads keep an optional first argument readable.
      "@typescript-eslint/unified-signatures": "off",
    },
  },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  restrictImports(["src/index.ts"], LAYERS.slice(7).flat()),
  layerRules,
  tapeRule,
);
