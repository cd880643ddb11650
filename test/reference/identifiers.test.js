import { expect, test } from "vitest";
import * as reference from "../../src/matrix/reference/public.ts";

test.each([
  ["Strauß@Example.com", "strauss@example.com"],
  ["ΟΔΌΣ@a.org", "οδόσ@a.org"],
  ["ẞﬁıİ@a.org", "ssfiıi\u0307@a.org"],
  ["\uab70@a.org", "\u13a0@a.org"],
])("%s is case-folded, and hashed so", (written, folded) => {
  expect(reference.canonicalAddress(written, "email")).toBe(folded);
  expect(reference.identityHash(written, "email", "Pepper").query).toBe(`${folded} email Pepper`);
});

test("other media are left as they are", () => {
  expect(reference.canonicalAddress("ABC", "org.example.handle")).toBe("ABC");
});

test.each(["[::]", "[::1]:1", "[1:2:3:4:5:6:7:8]", "[::ffff:1.2.3.4]", "192.000.002.001", "a"])(
  "%s is a server name",
  (name) => expect(name).toContain(reference.parseServerName(name).host),
);

test.each(["", ":80", "a:", "a:123456", "[::1", "[::1]x", "[1::2::3]", "[1:2]", "[:::]", "a b"])(
  "%j is not a server name",
  (name) => expect(() => reference.parseServerName(name)).toThrow("is not a server name"),
);

test.each([
  [
    "matrix:roomid/abc?action=join&via=a.org&x.y=1",
    { identifier: "!abc", action: "join", via: ["a.org"] },
  ],
  ["matrix://reserved/user/a%2Fb:a.org#reserved", { identifier: "@a/b:a.org" }],
  ["https://matrix.to/#/#room:a.org", { identifier: "#room:a.org", eventId: null }],
  ["https://matrix.to/#/!r:a.org/$a/b+c", { eventId: "$a/b+c" }],
  ["https://matrix.to/#/@a:a.org?action=chat", { action: null }],
])("%s is read", (uri, link) => expect(reference.parseLink(uri)).toMatchObject(link));

test.each([
  ["https://example.org/#/@a:a.org", "A link starts with"],
  ["matrix:u/alice", "lacks a server name"],
  ["matrix:e/event", "is not a user ID"],
  ["matrix:r/a:a.org/u/b:a.org", "one event ID"],
  ["matrix:u/%ff:a.org", "percent-encoded"],
  ["matrix:r/a:a.org?via=a_b", "not a server name"],
])("%s is refused", (uri, message) => expect(() => reference.parseLink(uri)).toThrow(message));

test("the PKCE challenge is that of RFC 7636, appendix B", () => {
  const verifier = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
  expect(reference.pkceChallenge(verifier)).toBe("E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM");
  expect(reference.faultInVerifier(verifier)).toBeUndefined();
  expect(reference.faultInVerifier(`${verifier}+`)).toContain('"+"');
  expect(reference.faultInVerifier("a".repeat(129))).toContain("has 129");
});
