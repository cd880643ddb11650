import { hash } from "node:crypto";

export function digest(content: string): string {
  return hash("sha1", content, "base64url");
}
