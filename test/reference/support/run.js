import { runners } from "../../../src/matrix/runners/index.ts";

export async function run(name, input) {
  await runners[name].load?.();
  return runners[name].run(input);
}
