/** The versions of JSON Schema, and those that OpenAPI derives from them. */
import { asText, isObject, type Json, stringAt } from "../../source/json-value.ts";

export interface Dialect {
  /** As messages give it. */
  name: string;
  /** The draft that it is, or is derived from. */
  draft: 4 | 6 | 7 | 2019 | 2020;
  /** Whether keywords beside a `$ref` apply too. */
  readsBesideRef: boolean;
  /** For the dialects of OpenAPI before 3.1, which extend and restrict their draft. */
  openApi?: "2.0" | "3.0";
  /** No file says that it is in this dialect, so nothing is reported as foreign to it. */
  isAssumed?: boolean;
}

export const DRAFT_4: Dialect = { name: "JSON Schema draft 4", draft: 4, readsBesideRef: false };
const DRAFT_6: Dialect = { name: "JSON Schema draft 6", draft: 6, readsBesideRef: false };
const DRAFT_7: Dialect = { name: "JSON Schema draft 7", draft: 7, readsBesideRef: false };
const DRAFT_2019: Dialect = { name: "JSON Schema 2019-09", draft: 2019, readsBesideRef: true };

/** Also the dialect of OpenAPI 3.1 and 3.2, and of a schema that has no other. */
export const DRAFT_2020: Dialect = {
  name: "JSON Schema 2020-12",
  draft: 2020,
  readsBesideRef: true,
};

const OPENAPI_2: Dialect = { ...DRAFT_4, name: "OpenAPI 2.0", openApi: "2.0" };
const OPENAPI_3_0: Dialect = { ...DRAFT_4, name: "OpenAPI 3.0", openApi: "3.0" };

const assumed = new Map(
  [OPENAPI_2, OPENAPI_3_0].map((dialect) => [
    dialect,
    { ...dialect, readsBesideRef: true, isAssumed: true },
  ]),
);

/** For a file that names no dialect and that nothing refers to, among documents in these dialects. */
export function assumedDialect(documents: Set<Dialect>): Dialect {
  const [only] = documents;
  return (documents.size === 1 && only && assumed.get(only)) || DRAFT_2020;
}

const ADDRESSES: [RegExp, Dialect][] = [
  [/^json-schema\.org\/draft-0?4\/(hyper-)?schema$/, DRAFT_4],
  [/^json-schema\.org\/draft-0?6\/(hyper-)?schema$/, DRAFT_6],
  [/^json-schema\.org\/draft-0?7\/(hyper-)?schema$/, DRAFT_7],
  [/^json-schema\.org\/draft\/2019-09\/(hyper-)?schema$/, DRAFT_2019],
  [/^json-schema\.org\/(draft\/2020-12\/)?(hyper-)?schema$/, DRAFT_2020],
  [/^spec\.openapis\.org\/oas\/3\.[12]\/dialect\/[\w-]+$/, DRAFT_2020],
];

/** The dialect that the value of a `$schema` names. */
export function dialectNamed(address: string | undefined): Dialect | undefined {
  const bare = address?.replace(/^https?:\/\/|#$/g, "");
  return bare === undefined ? undefined : ADDRESSES.find(([pattern]) => pattern.test(bare))?.[1];
}

export function isOpenApiDocument(document: Json | undefined): boolean {
  if (!isObject(document)) return false;
  const hasVersion = [document.openapi, document.swagger].some(
    (version) => typeof version === "string" || typeof version === "number",
  );
  return hasVersion || Object.keys(isObject(document.paths) ? document.paths : {}).some(isRoute);
}

const isRoute = (key: string): boolean => key.startsWith("/");

/** The dialect that a file gives its schemas, if it says. */
export function declaredDialect(document: Json | undefined): Dialect | undefined {
  if (!isObject(document)) return undefined;
  if (!isOpenApiDocument(document)) return dialectNamed(stringAt(document, "$schema"));
  if (document.swagger !== undefined) return OPENAPI_2;
  if (document.openapi === undefined) return undefined;
  if (/^3(\.0|$)/.test(asText(document.openapi))) return OPENAPI_3_0;
  return dialectNamed(stringAt(document, "jsonSchemaDialect")) ?? DRAFT_2020;
}
