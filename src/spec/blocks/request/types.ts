import type { Sample } from "./samples.ts";

/** Text in which some parts are for the reader to supply, such as a token. */
export type Template = (string | { variable: string })[];

export type Credential =
  | { kind: "basic" | "digest" | "negotiate" | "certificate" }
  | { kind: "header" | "query" | "cookie"; name: string; value: Template };

/** One field of a multipart body. */
export type Part = { name: string; mediaType?: string } & ({ text: string } | { file: string });

export type RequestBody = { mediaType: string } & (
  | { kind: "json"; sample: Sample }
  | { kind: "text"; text: string }
  | { kind: "file"; file: string }
  /** Its names and values are percent-encoded already. */
  | { kind: "form"; pairs: [string, string][] }
  | { kind: "multipart"; parts: Part[] }
);

/** A request that an endpoint would accept, as it goes over the wire. */
export interface SampleRequest {
  method: string;
  url: Template;
  headers: [string, Template][];
  cookies: [string, Template][];
  /** Those that are not part of `url`, `headers` or `cookies`. */
  logins: ("basic" | "digest" | "negotiate" | "certificate")[];
  body?: RequestBody;
  /** The answer is a file, and not text to print. */
  isDownload: boolean;
}
