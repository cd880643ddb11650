/** A QR code's payload in hexadecimal, and the paragraph under it that says what it holds. */
import { leadOf } from "../../check/bind/cues.ts";
import type { Excerpt } from "../../source/excerpt.ts";
import type { Span } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import { decodeBase64, encodeBase64 } from "../reference/index.ts";
import { type Claims, matchesIn, spanOfAll, type Trial } from "./claims.ts";
import { sentence } from "./prose.ts";

const HEX_LINE = /^(?<line>(?:[ \t]*(?:[\dA-F]{2}\b|\.\.\.)){4,})[ \t]*$/dgim;
const REQUEST_ID = sentence('(?:event|transaction) "(?<id>[^"]*?)(?:\\.\\.\\.)?"');
const HEX_AND_BASE64 = sentence(
  '`(?<hex>\\w+)(?:\\.\\.\\.)?` \\(which is "(?<base64>[^".]*)(?:\\.\\.\\.)?" in base64\\)',
);

const HEADER_BYTES = 10;
const MODE_AT = 7;
const KEY_BYTES = 32;
const FIELDS = [
  { key: "firstKey", noun: "first key" },
  { key: "secondKey", noun: "second key" },
  { key: "secret", noun: "shared secret" },
];

/** Bytes in a row, each with its place. An ellipsis ends one stretch and starts the next. */
type Stretch = Excerpt[];

const byteOf = (written: Excerpt | undefined): number => Number.parseInt(written?.text ?? "0", 16);
const hexOf = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

function stretchesOf({ content }: Fence): Stretch[] {
  const stretches: Stretch[] = [[]];
  for (const { line } of matchesIn(content, HEX_LINE)) {
    for (const { byte } of line ? matchesIn(line, /(?<byte>\w\w)|\.\.\./dg) : []) {
      if (byte) stretches.at(-1)?.push(byte);
      else stretches.push([]);
    }
  }
  return stretches;
}

/** The payload, with filler for what the ellipses leave out of the ID and of each key. */
function payloadOf([start = [], ...rest]: Stretch[]): Uint8Array {
  const filled = (stretch: Stretch, length: number, filler: number): number[] =>
    Array.from({ length: Math.max(length, stretch.length) }, (_, index) =>
      index < stretch.length ? byteOf(stretch[index]) : filler,
    );
  const idLength = byteOf(start[HEADER_BYTES - 2]) * 256 + byteOf(start[HEADER_BYTES - 1]);
  return Uint8Array.from([
    ...filled(start, rest.length > 0 ? HEADER_BYTES + idLength : 0, "_".charCodeAt(0)),
    ...rest.flatMap((stretch, index) => filled(stretch, index < 2 ? KEY_BYTES : 0, 0)),
  ]);
}

export async function runQrCodes(claims: Claims): Promise<void> {
  for (const fence of claims.fences) {
    if (!fence.content.text.includes("MATRIX") || !/\bQR code\b/i.test(leadOf(fence))) continue;
    const stretches = stretchesOf(fence);
    const [start = [], ...fields] = stretches;
    if (!start[0] || (fields.length !== 0 && fields.length !== FIELDS.length)) continue;

    const input = { payload: encodeBase64(payloadOf(stretches)) };
    const name = fields.length > 0 ? "With filler for the bytes that are left out" : undefined;
    const span = spanOfAll(start[0]);
    const trial = await claims.run(fence, "parse-qr-code", { input, span, name });
    if (!trial) continue;
    const { after } = fence.context;
    expectMode(trial, after, start);
    expectRequestId(trial, after, start);
    for (const [index, claim] of matchesIn(after, HEX_AND_BASE64).entries()) {
      expectField(trial, index, claim, fields[index]?.[0] ?? start[0]);
    }
  }
}

function expectMode(trial: Trial, text: Excerpt, start: Stretch): void {
  const { mode } = trial.output;
  const [{ written } = {}] = matchesIn(text, sentence("[Mm]ode {written}"));
  const isOtherUser = /\bverifying\s+another\s+user\b/.test(text.text);
  const byte = start[MODE_AT];
  if (isOtherUser && mode !== 0 && byte) {
    trial.fail(
      spanOfAll(byte),
      `The text is about verifying another user, which is mode 0, not ${mode}.`,
    );
  } else if (written) trial.expect("mode", Number(written.text), spanOfAll(written), "the mode");
}

function expectRequestId(trial: Trial, text: Excerpt, start: Stretch): void {
  const [{ id } = {}] = matchesIn(text, REQUEST_ID);
  if (!id) return;
  const shown = start.slice(HEADER_BYTES);
  const claimed = new TextEncoder().encode(id.text);
  const wrong = shown
    .slice(0, claimed.length)
    .find((byte, index) => byteOf(byte) !== claimed[index]);
  if (!wrong) return;
  const actual = String(trial.output.requestId).slice(0, Math.min(shown.length, id.text.length));
  const message = `The text gives the ID as "${id.text}…", but these bytes spell "${actual}…".`;
  trial.fail(spanOfAll(wrong), message, { label: "claim", span: spanOfAll(id) });
}

/** The text gives each field twice more, so the spelling that differs from the other two is wrong. */
function expectField(
  trial: Trial,
  index: number,
  { hex, base64 }: Record<string, Excerpt>,
  inPayload: Excerpt,
): void {
  const field = FIELDS[index];
  if (!field || !hex || !base64) return;
  const actual = String(trial.output[field.key]);
  const actualHex = hexOf(decodeBase64(actual));
  const isHexRight = actualHex.startsWith(hex.text.toLowerCase());
  const isBase64Right = actual.startsWith(base64.text);
  const fail = (span: Span, claimed: Excerpt, found: string): void => {
    const start = found.slice(0, claimed.text.length);
    trial.fail(
      span,
      `The text gives the ${field.noun} as "${claimed.text}", but the payload has "${start}".`,
    );
  };
  if (!isHexRight) fail(spanOfAll(isBase64Right ? hex : inPayload), hex, actualHex);
  else if (!isBase64Right) fail(spanOfAll(base64), base64, actual);
}
