import { describe, expect, test } from "vitest";
import { answering, api, jsonBody, openSite, ref, wordsOf } from "./support.js";

const SHORTCODE = '---\ntitle: Home\n---\n\n{{% http-api spec="seeds" api="seeds" %}}\n';

const LAYOUTS = {
  "a shortcode": (document) => ({
    "content/_index.md": SHORTCODE,
    "api/seeds/seeds.yaml": document,
  }),
  "generated pages": (document) => ({ "openapi.yaml": document }),
};

describe.each(Object.keys(LAYOUTS))("with %s", (layout) => {
  async function show(document) {
    const { site, html } = await openSite(LAYOUTS[layout](document));
    const all = site.pages.map(({ url }) => html(url)).join("");
    return { html: all, words: wordsOf(all) };
  }
  const showOperation = (post, rest) => show(api({ paths: { "/x": { post } }, ...rest }));
  const showSchema = async (schema, schemas = {}) =>
    (await showOperation(answering(schema), { components: { schemas } })).words;

  test("bounds, patterns, formats and defaults are shown with their written digits", async () => {
    const { words } = await show(`openapi: 3.0.3
info: {title: Seeds, version: "1"}
paths:
  /x:
    get:
      responses:
        "200":
          description: Found.
          content:
            application/json:
              example: {id: 9007199254740993, price: 1.50}
              schema:
                type: object
                additionalProperties: false
                properties:
                  id: {type: integer, format: int64, maximum: 9223372036854775807}
                  price: {type: number, minimum: 0.10, exclusiveMinimum: true, default: 2.50}
                  size: {enum: [1.0, 12345678901234567890]}
                  code: {type: string, nullable: true, allOf: [{pattern: "^<a"}, {pattern: "z$"}]}
                  tags: {type: array, maxItems: 19, uniqueItems: true, items: {type: string, maxLength: 7}}
`);
    for (const text of [
      "id integer (int64) Maximum: 9223372036854775807",
      "Default: 2.50 Greater than: 0.10",
      "One of: 1.0, 12345678901234567890",
      "code string | null Pattern: ^<a and z$",
      "Max items: 19 Unique items Each item, max length: 7",
      "No other properties",
      '"id": 9007199254740993, "price": 1.50',
    ]) {
      expect(words).toContain(text);
    }
  });

  test("a request leaves out what is read-only, and a response what is write-only", async () => {
    const schema = {
      properties: {
        id: { type: "string", readOnly: true },
        secret: { type: "string", writeOnly: true },
      },
    };
    const { words } = await showOperation({ requestBody: jsonBody(schema), ...answering(schema) });
    const [request, response] = words.split("Responses");
    expect(request).toContain("secret string Write-only");
    expect(request).not.toContain("Read-only");
    expect(response).toContain("id string Read-only");
    expect(response).not.toContain("secret");
  });

  test("every group of alternatives is shown", async () => {
    const choice = (...keys) => ({
      oneOf: keys.map((key) => ({ title: `By ${key}`, properties: { [key]: { type: "string" } } })),
    });
    const words = await showSchema({ allOf: [choice("grams", "count"), choice("shop", "garden")] });
    expect(words).toContain("(By grams | By count) & (By shop | By garden)");
    for (const key of ["grams", "count", "shop", "garden"])
      expect(words).toContain(`${key} string`);
  });

  test("a conditional field is shown with its condition", async () => {
    const words = await showSchema(
      JSON.parse(`{
        "properties": {"kind": {"type": "string"}, "pole": {"type": "string"}, "card": {"type": "string"}},
        "if": {"properties": {"kind": {"enum": ["bean", "pea"]}}},
        "then": {"required": ["pole"], "properties": {"height": {"type": "number"}}},
        "else": {"properties": {"pole": false}},
        "dependentRequired": {"card": ["expiry"]},
        "anyOf": [{"required": ["kind"]}, {"required": ["pole", "card"]}]
      }`),
    );
    expect(words).toContain("height number When kind is bean or pea:");
    expect(words).toContain("pole string Required when kind is bean or pea");
    expect(words).toContain("pole not allowed When kind is not bean or pea:");
    expect(words).toContain("expiry any Required when card is present");
    expect(words).toContain("Needs at least one of: kind; pole and card");
  });

  test("a discriminator leads to the schemas that extend its own", async () => {
    const heir = (title, key) => ({
      title,
      allOf: [
        ref("Seed"),
        { properties: { [key]: { type: "number", description: `Its ${key}.` } } },
      ],
    });
    const mapping = { bean: ref("Bean").$ref, pea: ref("Pea").$ref };
    const Seed = {
      properties: { kind: { type: "string" } },
      discriminator: { propertyName: "kind", mapping },
    };
    const words = await showSchema(ref("Seed"), {
      Seed,
      Bean: heir("Bean", "height"),
      Pea: heir("Pea", "pods"),
    });
    expect(words.match(/kind selects the variant: bean for Bean or pea for Pea/g)).toHaveLength(1);
    expect(words).toContain("Its height.");
    expect(words).toContain("Its pods.");
  });

  test("schemas that hold themselves come to an end", async () => {
    const words = await showSchema(ref("Tree"), {
      Tree: {
        title: "Tree",
        properties: { twigs: { type: "array", items: ref("Tree") }, data: ref("Value") },
      },
      Value: {
        oneOf: [
          { type: "string", description: "Text." },
          { type: "array", items: ref("Value") },
          ref("Nest"),
        ],
      },
      Nest: { type: "array", items: ref("Nest") },
    });
    expect(words).toContain("twigs [Tree]");
  });

  test("an operation shows its security, servers, callbacks and code samples", async () => {
    const notified = {
      post: { requestBody: jsonBody({ properties: { sprouted: { type: "boolean" } } }) },
    };
    const securitySchemes = {
      oauth: {
        type: "oauth2",
        flows: {
          clientCredentials: { tokenUrl: "https://example.org/t", scopes: { sow: "", reap: "" } },
        },
      },
      key: { type: "apiKey", in: "header", name: "X-Key" },
    };
    const { words, html } = await showOperation(
      {
        security: [{ oauth: ["sow", "reap"] }, { key: [] }],
        servers: [
          {
            url: "https://{region}.example.org",
            variables: { region: { default: "eu", enum: ["eu", "us"] } },
          },
        ],
        callbacks: { onSprout: { "{$request.body#/url}": notified } },
        "x-codeSamples": [{ lang: "Python", label: "SDK", source: "import seeds" }],
      },
      { components: { securitySchemes }, webhooks: { harvested: notified } },
    );
    expect(words).toContain("OAuth 2.0 (oauth) with the scopes sow and reap");
    expect(words).toContain("or API key in the X-Key header (key)");
    expect(words).toContain(
      "https://{region}.example.org region string One of: eu, us Default: eu",
    );
    expect(words).toContain("Callback: onSprout POST {$request.body#/url}");
    expect(words).toContain("harvested");
    expect(words.match(/curl -X/g)).toHaveLength(1);
    expect(html).toContain('<span class="w">import</span> seeds');
  });

  test("an example says what it is, and a composed one says so", async () => {
    const schema = { properties: { name: { type: "string", example: "Bean" } } };
    const examples = {
      a: { summary: "A <b>bean</b>", description: "Sown in *May*.", value: { name: "x" } },
      b: { value: { name: "y" } },
    };
    const { words, html } = await showOperation({
      requestBody: jsonBody(schema, { examples }),
      ...answering(schema),
    });
    expect(words).toContain("A <b>bean</b>");
    expect(html).toContain("Sown in <em>May</em>.");
    expect(words.match(/Composed example/g)).toHaveLength(1);
    expect(words.split("Responses")[1]).toContain("Composed example");
  });

  test("a failed example of a parameter or property is shown at its row, unfolded", async () => {
    const parameters = [
      { name: "limit", in: "query", schema: { type: "integer" }, example: "ten" },
    ];
    const inner = { properties: { depth: { type: "integer", maximum: 3, default: 9 } } };
    const responses = { 404: { description: "None.", ...jsonBody({ properties: { inner } }) } };
    const { words, html } = await showOperation({ parameters, responses });
    expect(words).toMatch(/limit integer .*Failed The example ten/);
    expect(words).toMatch(/depth integer .*Failed The default 9/);
    expect(html).not.toMatch(/<details(?![^>]*( open|endpoint-list))/);
  });
});

test("an example is highlighted in its own language", async () => {
  const { html } = await openSite({
    "api/note.yaml": "type: object\nproperties: {size: {type: integer}}\n",
    "content/_index.md": [
      '```yaml {schema="api/note"}\n# A note\nsize: 1\n```',
      '```jsonl {schema="api/note"}\n{"size": 1}\n{"size": 2}\n```',
    ].join("\n\n"),
  });
  expect(html("/").match(/data-status="validated"/g)).toHaveLength(2);
  expect(html("/")).toContain('<span class="c"># A note</span>');
  expect(html("/")).toContain('<span class="n">2</span>');
});
