import type { CodeInfo } from "../check/codes/code-info.ts";
import { baseCodes } from "../check/codes/index.ts";
import type { CheckResult, Diagnostic } from "../check/results.ts";
import { packageVersion } from "../source/package-info.ts";
import { type CodeDoc, readCodeDocs } from "./code-docs.ts";
import { repositoryPaths } from "./repository-path.ts";

/** SARIF reads `[text](target)` in a message as a link. */
function plainMessage(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](") };
}

function ruleOf(id: string, info: CodeInfo | undefined, doc: CodeDoc | undefined) {
  const name = id.replaceAll("-", " ");
  const hint = info?.hint || "The message says what to change.";
  const description = doc?.summary || `A problem that the specification's preset calls "${name}".`;
  return {
    id,
    shortDescription: { text: name },
    fullDescription: { text: description },
    help: {
      text: `${description} ${hint}`,
      markdown: `${doc?.markdown ?? description}\n\n${hint}`,
    },
    defaultConfiguration: { level: info?.severity ?? "error" },
  };
}

/** SARIF 2.1.0, as code scanning services read it. */
export function formatSarif({ diagnostics, spec, preset }: CheckResult): string {
  const pathOf = repositoryPaths(spec.tree.root);
  const location = (file: string, region: object) => ({
    physicalLocation: {
      artifactLocation: { uri: pathOf(file).split("/").map(encodeURIComponent).join("/") },
      region,
    },
  });
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const describe = ({
    code,
    severity,
    message,
    hint,
    file,
    line,
    column,
    endLine,
    endColumn,
    related,
    fingerprint,
  }: Diagnostic) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: plainMessage(`${message} ${hint}`.trim()),
    locations: [location(file, { startLine: line, startColumn: column, endLine, endColumn })],
    relatedLocations: related && [
      { ...location(related.file, { startLine: related.line }), message: { text: related.label } },
    ],
    partialFingerprints: { "specproof/v1": fingerprint },
  });
  const docs = readCodeDocs();
  const rules = codes.map((id) => ruleOf(id, preset.codes[id] ?? baseCodes[id], docs.get(id)));
  const run = {
    tool: { driver: { name: "specproof", version: packageVersion(), rules } },
    columnKind: "utf16CodeUnits",
    results: diagnostics.map(describe),
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, null, 2)}\n`;
}
