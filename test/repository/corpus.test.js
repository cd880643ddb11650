import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkCorpus } from "../support/corpus.js";
import { describeShared, sharedPath } from "../support/shared.js";

/** A missing key is reported where its object opens, which may be a little above the line that is listed. */
const SLACK = { "schema-mismatch": 3, "undeclared-key": 3 };

describeShared("repositories as they stand", () => {
  test.each(["museum", "servicebroker", "runtime-spec", "digitalocean"])(
    "%s has each known mistake reported, and nothing deliberate as an error",
    async (name) => {
      const all = JSON.parse(readFileSync(sharedPath("expected/findings-others.json"), "utf8"));
      const findings = all.filter(({ repository }) => repository === name);
      const { diagnostics, examples } = await checkCorpus(name);
      const at = ({ file, line }, slack) =>
        diagnostics.filter((each) => each.file === file && Math.abs(each.line - line) <= slack);
      const ofExampleAt = ({ file, line }) =>
        [...examples.values()]
          .filter(({ example: { span, content } }) => {
            if (span.file.path !== file || !content) return false;
            const first = span.file.positionAt(span.start).line;
            return line >= first && line <= first + content.text.split("\n").length;
          })
          .flatMap((result) => result.diagnostics);

      const isMissed = (finding) => at(finding, SLACK[finding.kind] ?? 0).length === 0;
      const isBlamed = (finding) =>
        [...at(finding, 0), ...ofExampleAt(finding)].some(({ severity }) => severity === "error");
      const wrong = findings.filter((each) =>
        (each.verdict === "mistake" ? isMissed : isBlamed)(each),
      );
      expect(findings.length).toBeGreaterThan(0);
      expect(wrong).toEqual([]);
    },
    300_000,
  );
});
