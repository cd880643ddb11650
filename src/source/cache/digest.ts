// An import would also load Web Crypto, which takes longer than all the hashing does.
const { hash } = process.getBuiltinModule("node:crypto");

export function digest(content: string): string {
  return hash("sha1", content, "base64url");
}
