/** `curl` commands that create push rules. They are carried out in turn, section by section. */
import { type Excerpt, slice } from "../../source/excerpt.ts";
import { parseInformalJson } from "../../source/json/parse.ts";
import { isObject, type Json, type JsonObject } from "../../source/json-value.ts";
import type { Fence } from "../../spec/example.ts";
import { type Claims, matchesIn, spanOfAll } from "./claims.ts";
import { runPurpose } from "./rule-purpose.ts";

const IS_PUT = /^\W*curl\b.*?(?:-X|--request)\s*["']?PUT\b/s;
const RULE_URL =
  /\/pushrules\/global\/(?<kind>\w+)\/(?<ruleId>[^/?"'\s<{$]+)(?:\?(?<query>[^"'\s]*))?["'\s]/dg;
const BODY = /\s(?:-d|--data(?:-raw|-binary)?|--json)[\s\\]*'(?<body>[^']*)'(?=\s|$)/dg;

type Rules = Map<string, JsonObject[]>;

export async function runCurlCommands(claims: Claims): Promise<void> {
  let rules: Rules = new Map();
  for (const fence of claims.fences) {
    if (!fence.context.previous) rules = new Map();
    if (IS_PUT.test(fence.content.text)) await runCommand(claims, fence, rules);
  }
}

function percentDecoded({ text }: Excerpt): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The `before` and `after` of a query. */
function placingOf(query: Excerpt): Record<string, string> {
  const parameters = [...new URLSearchParams(query.text)];
  return Object.fromEntries(parameters.filter(([name]) => name === "before" || name === "after"));
}

async function runCommand(claims: Claims, fence: Fence, rules: Rules): Promise<void> {
  const [url = {}] = matchesIn(fence.content, RULE_URL);
  const [{ body: bodyText } = {}] = matchesIn(fence.content, BODY);
  if (!url.kind || !url.ruleId || !bodyText) return;
  const { items, problems } = parseInformalJson(bodyText);
  const body = items[0]?.value;
  if (body === undefined || problems.length > 0) return claims.reportUnreadable(fence, problems);

  const kind = url.kind.text;
  const ruleId = percentDecoded(url.ruleId);
  const placing = placingOf(url.query ?? slice(bodyText, 0, 0));
  // The first command of a kind may speak of a rule that the reader is taken to have.
  const assumed = Object.values(placing).map((id) => ({ rule_id: id, actions: [] }));
  const existing: JsonObject[] = rules.get(kind) ?? assumed;
  const span = spanOfAll(url.ruleId);
  const input = { rules: { [kind]: existing }, kind, ruleId, body, ...placing };
  const trial = await claims.run(fence, "set-push-rule", {
    input,
    span,
    name: "The rule is stored",
  });
  const { rule, order } = trial?.output ?? {};
  if (!trial || !isObject(rule) || !Array.isArray(order)) return;

  const withId = (id: Json): JsonObject[] =>
    id === ruleId ? [rule] : existing.filter((each) => each.rule_id === id);
  const siblings = order.flatMap(withId);
  rules.set(kind, siblings);
  await runPurpose(claims, { fence, kind, rule, siblings, body, urlSpan: span }, trial);
}
