import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { curlCommand } from "../../src/site/render/blocks/curl.ts";

const endpoint = {
  method: "PUT",
  path: "/rooms/{roomId}/send/{txnId} ",
  authentication: "yes",
  securitySchemes: [
    { type: "apiKey", in: "query" },
    { type: "http", scheme: "bearer" },
  ],
  parameters: {
    path: [{ name: "roomId", example: "!a/b:example.org" }, { name: "txnId" }],
    query: [
      { name: "via", required: true, example: ["a.org", "b&c"] },
      { name: "since", required: false, example: "s1" },
    ],
    header: [],
  },
  requestBodies: [],
};

/** The arguments that a real shell hands to curl. */
function argumentsOf(command) {
  const script = `curl() { printf '%s\\0' "$@"; }\n${command}`;
  const output = execFileSync("sh", ["-c", script], { env: { ACCESS_TOKEN: "t0k en" } });
  return output.toString().split("\0").slice(0, -1);
}

test("a command fills in the path, the required query and the token", () => {
  expect(argumentsOf(curlCommand(endpoint, "https://example.org"))).toEqual([
    "-X",
    "PUT",
    "https://example.org/rooms/!a%2Fb%3Aexample.org/send/TXN_ID?via=a.org&via=b%26c",
    "-H",
    "Authorization: Bearer t0k en",
  ]);
});

test("any body reaches curl unchanged", () => {
  const text = fc.string({ unit: fc.constantFrom(..."'\"\\$`!\n é{}a") });
  const property = fc.property(text, (body) => {
    const requestBodies = [{ mediaType: "application/json", examples: [{ value: { body } }] }];
    const received = argumentsOf(
      curlCommand({ ...endpoint, requestBodies }, "https://example.org"),
    );
    expect(JSON.parse(received.at(-1))).toEqual({ body });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
