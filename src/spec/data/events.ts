import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { flatten } from "../../schema/flatten.ts";
import { isObject } from "../../source/json-value.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { EventType } from "../model.ts";
import type { SpecSources } from "../preset.ts";
import type { DataExamples } from "./data-examples.ts";

/** The name without its `$variant`. */
export function eventTypeOf(name: string): string {
  return name.replace(/\$.*/s, "");
}

function filesIn(folder: string, { files }: SpecSources): { name: string; path: string }[] {
  return files.data
    .filter((path) => posix.dirname(path) === folder)
    .map((path) => ({ name: withoutExtension(posix.basename(path)), path }));
}

/** `schema/NAME.yaml` describes an event, and `examples/NAME.yaml` or `NAME$variant.yaml` shows it. */
export function loadEvents(sources: SpecSources, examples: DataExamples): Map<string, EventType> {
  const { data, layout, report } = sources;
  const events = new Map<string, EventType>();
  const schemaFiles = filesIn(`${layout.eventFolder}/schema`, sources);
  for (const { name, path } of schemaFiles) {
    const schema = data.resolved(path);
    if (isObject(schema)) events.set(name, { name, path, schema, examples: new Map() });
  }
  const names = schemaFiles.map((file) => file.name);
  for (const { name, path } of filesIn(`${layout.eventFolder}/examples`, sources)) {
    const written = data.resolved(path);
    if (written === undefined) continue;
    const span = data.spanOf(path);
    const owners = [...new Set([name, eventTypeOf(name)])].flatMap((key) => events.get(key) ?? []);
    const [closest] = owners;
    if (closest) {
      const example = examples.add(
        { role: "event", value: flatten(written), span, schema: closest.schema, name },
        written,
      );
      for (const owner of owners) owner.examples.set(name, example);
    } else if (
      !/\.json$/i.test(path) &&
      !names.includes(name) &&
      !names.includes(eventTypeOf(name))
    ) {
      const message = `No event schema is named "${eventTypeOf(name)}", so this example is not validated.${didYouMean(eventTypeOf(name), names)}`;
      report({ code: "unknown-schema", span, message });
    }
  }
  return events;
}
