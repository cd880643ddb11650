import type { Problem } from "../../source/problem.ts";
import type { Spec } from "../../spec/model.ts";
import { allOperations } from "../../spec/openapi/apis.ts";
import { meantOperation } from "../bind/operations.ts";
import type { Instance } from "../parsed-example.ts";

/** A slip in a request line would leave the bodies under it unchecked. */
export function checkRequestLine({ http, parsed }: Instance, { apis }: Spec): Problem[] {
  // A proposal may add an endpoint, and a refusal may answer a request that is wrong on purpose.
  const isRefused = parsed.instances.some((other) => /^40[45]$/.test(other.http?.status ?? ""));
  const request = parsed.isLoose || isRefused ? undefined : http?.request;
  const meant = request && meantOperation(request, allOperations(apis));
  if (!request || !meant) return [];
  return [
    {
      code: "unknown-endpoint",
      span: request.span ?? parsed.example.span,
      message: `The API has no ${request.method} ${request.path}. Did you mean ${meant.method} ${meant.path.trim()}?`,
      related: { label: "endpoint", span: meant.span },
    },
  ];
}
