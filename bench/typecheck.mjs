// Times tsc on 200 tests that deep-mock a large generated client, shaped like an ORM's.

import { generate, runNode } from "./launch.mjs";
import { orderFor } from "./project/measuring/order.cjs";

const MODELS = 100;
const TESTS = 200;
const TESTS_PER_FILE = 10;
const ROUNDS = 5;

function lines(count, line) {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

const model = (index) => `
  export interface Model${index} {
    id: number; name: string; createdAt: Date; tags: string[]; field${index}: boolean;
    parent?: Model${(index + 1) % MODELS}; children?: Model${(index + 7) % MODELS}[];
  }`;

const client = `
  ${lines(MODELS, model)}
  export type Where<Row> = { [Key in keyof Row]?: Row[Key] | { in: Row[Key][] } } & { or?: Where<Row>[] };
  export interface Query<Row> { where?: Where<Row>; orderBy?: keyof Row; take?: number }
  export interface Table<Row> {
    findFirst(query: Query<Row>): Promise<Row | null>;
    findMany(query?: Query<Row>): Promise<Row[]>;
    select<Key extends keyof Row>(keys: Key[], query?: Query<Row>): Promise<Pick<Row, Key>[]>;
    groupBy<Key extends keyof Row>(key: Key): Promise<Map<Row[Key], Row[]>>;
    count(query: Query<Row>): Promise<number>;
    create(row: Omit<Row, "id">): Promise<Row>;
    update(query: Query<Row>, changes: Partial<Row>): Promise<Row>;
    delete(query: Query<Row>): Promise<void>;
    cache: { invalidate(id: number): void; size(): number };
  }
  export interface Client {
    ${lines(MODELS, (index) => `table${index}: Table<Model${index}>;`)}
    transaction<Result>(work: (client: Client) => Promise<Result>): Promise<Result>;
    replica: Client;
  }
  export declare function serve(client: Client): Promise<void>;`;

/** How each library stubs a promised answer, and verifies a call. */
const dialects = {
  stubito: {
    imports: "mockDeep, verify, when",
    stub: (member, args, value) => `when(${member}(${args})).thenResolve(${value});`,
    verify: (holder, method, args) => `verify(${holder}).${method}(${args});`,
  },
  extended: {
    imports: "mockDeep",
    stub: (member, args, value) => `${member}.calledWith(${args}).mockResolvedValue(${value});`,
    verify: (holder, method, args) => `expect(${holder}.${method}).toHaveBeenCalledWith(${args});`,
  },
};

function testOf({ stub, verify }, index) {
  const table = `db.table${index % MODELS}`;
  const row = `{ id: ${index}, name: "ann", createdAt: new Date(), tags: [], field${index % MODELS}: true }`;
  return `
    test("test ${index}", async () => {
      const db = mockDeep<Client>();
      ${stub(`${table}.findFirst`, `{ where: { id: ${index} } }`, row)}
      ${stub(`${table}.count`, "{ take: 5 }", "3")}
      await serve(db);
      ${verify(`${table}.cache`, "invalidate", index)}
    });`;
}

/** Each file ends with a wrong answer, which shows that the library's types were really checked. */
function testFile({ kind, contenders }, id, number) {
  const dialect = dialects[id];
  return `
    import { expect, test } from "${kind === "vitest" ? "vitest" : "@jest/globals"}";
    import { ${dialect.imports} } from "${contenders[id].package}";
    import { type Client, serve } from "./client";
    ${lines(TESTS_PER_FILE, (index) => testOf(dialect, number * TESTS_PER_FILE + index))}
    // @ts-expect-error
    ${dialect.stub("mockDeep<Client>().table0.count", "{}", '"three"')}`;
}

function filesOf(project, id) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    module: "preserve",
    types: [],
  };
  const files = { [`${id}/tsconfig.json`]: JSON.stringify({ compilerOptions }), [`${id}/client.ts`]: client };
  if (id === "stubito") files[`${id}/setup.ts`] = `import "@stubito/${project.kind}/setup";`;
  for (let number = 0; number < TESTS / TESTS_PER_FILE; number++) {
    files[`${id}/${number}.test.ts`] = testFile(project, id, number);
  }
  return files;
}

/** TypeScript 7 hands its process over to a native program, so the preloaded timer never prints. */
function timeIn(output) {
  const time = Number(output);
  if (time > 0) return time;
  throw new Error(`tsc printed ${JSON.stringify(output)}, not its time. The job needs TypeScript 6 or older.`);
}

/** Runs a whole tsc process for each contender in each round. */
export function inTsc({ project, ids, profiles, isPaired }) {
  generate(project, Object.assign({}, ...ids.map((id) => filesOf(project, id))));
  const flags = [
    "--require=./measuring/print-time.cjs",
    ...(profiles ? ["--cpu-prof", `--cpu-prof-dir=${profiles}`] : []),
  ];
  const samples = Object.fromEntries(ids.map((id) => [id, { time: [] }]));
  for (let round = 0; round < (isPaired ? 1 : ROUNDS); round++) {
    for (const id of orderFor(round * 2, ids)) {
      const args = [...flags, project.installed("typescript/lib/tsc.js"), "-p", `generated/${id}`];
      samples[id].time.push(timeIn(runNode(project, args)));
    }
  }
  return samples;
}
