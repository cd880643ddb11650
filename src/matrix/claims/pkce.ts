/** An authorisation request's `code_challenge`, and the `code_verifier` of the token request after it. */
import type { Excerpt } from "../../source/excerpt.ts";
import type { Fence } from "../../spec/example.ts";
import { type Claims, isPlaceholder, matchesIn, spanOfAll } from "./claims.ts";

const CHALLENGE = /\bcode_challenge *= *(?<value>[^\s&"']+)/dg;
const VERIFIER = /\bcode_verifier *= *(?<value>[^\s&"']+)/dg;
const USES_SHA256 = /\bcode_challenge_method *= *S256\b/;
/** A variable or a call, in a shell command or in pseudocode. */
const EXPRESSION = /^[$<]|\(|^[A-Z_]+$/;

interface Parameter {
  fence: Fence;
  value: Excerpt;
}

function parameterOf(fence: Fence, pattern: RegExp): Parameter | undefined {
  const value = matchesIn(fence.content, pattern)[0]?.value;
  if (!value || isPlaceholder(value.text) || EXPRESSION.test(value.text)) return undefined;
  return { fence, value };
}

export async function runPkce(claims: Claims): Promise<void> {
  let challenge: Parameter | undefined;
  for (const fence of claims.fences) {
    if (USES_SHA256.test(fence.content.text)) challenge = parameterOf(fence, CHALLENGE);
    const verifier = challenge && parameterOf(fence, VERIFIER);
    if (!verifier || challenge?.fence.span.file !== fence.span.file) continue;
    await runPair(claims, challenge, verifier);
    challenge = undefined;
  }
}

async function runPair(claims: Claims, challenge: Parameter, verifier: Parameter): Promise<void> {
  const input = { verifier: verifier.value.text };
  const verifierSpan = spanOfAll(verifier.value);
  const span = spanOfAll(challenge.value);

  const hashed = await claims.run(challenge.fence, "pkce-challenge", {
    input,
    span,
    name: "code_challenge",
  });
  if (hashed && hashed.output.challenge !== challenge.value.text) {
    const message = `The challenge for the verifier that is sent later is "${hashed.output.challenge}".`;
    hashed.fail(span, message, { label: "verifier", span: verifierSpan });
  }
  const request = { input, span: verifierSpan, name: "code_verifier" };
  const judged = await claims.run(verifier.fence, "pkce-challenge", request);
  if (judged && !judged.output.valid) judged.fail(verifierSpan, String(judged.output.reason));
}
