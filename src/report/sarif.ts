import type { CheckResult, Diagnostic } from "../check/results.ts";
import { packageVersion } from "../source/package-info.ts";
import { repositoryPaths } from "./repository-path.ts";

/** SARIF reads `[text](target)` in a message as a link. */
function plainMessage(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](") };
}

/** SARIF 2.1.0, as code scanning services read it. */
export function formatSarif({ diagnostics, spec }: CheckResult): string {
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
  const rules = codes.map((id) => ({ id, shortDescription: { text: id.replaceAll("-", " ") } }));
  const run = {
    tool: { driver: { name: "specproof", version: packageVersion(), rules } },
    columnKind: "utf16CodeUnits",
    results: diagnostics.map(describe),
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, null, 2)}\n`;
}
