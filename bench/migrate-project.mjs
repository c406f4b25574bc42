// The project that the migration job rewrites: a service for each test file, with the four Jest libraries in turn.

const TESTS_PER_FILE = 6;
const FILES_PER_FOLDER = 50;

const service = (id) => `
export interface Order${id} { id: number; customer: { name: string; email: string }; lines: string[] }
export interface Orders${id} {
  settings: { region: string; retries: number };
  find(id: number, tenant?: string): Promise<Order${id} | undefined>;
  count(state: string): number;
  page(): { size: number; next(): number };
}
export class Service${id} {
  constructor(private readonly orders: Orders${id}) {}
  async nameOf(id: number): Promise<string | undefined> {
    return this.orders.count("open") > 0 ? (await this.orders.find(id))?.customer.name : undefined;
  }
}
`;

/** Each gives a file's import, and the lines of a test before and after the code runs. */
const dialects = [
  (type) => [
    'import { anyString, mock } from "jest-mock-extended";',
    `const orders = mock<${type}>({ settings: { region: "eu" } });
    orders.count.calledWith(anyString()).mockReturnValue(1);
    orders.find.calledWith(order.id).mockResolvedValue(order);`,
    "expect(orders.find).toHaveBeenCalledWith(order.id);",
  ],
  (type) => [
    'import { createMock } from "@golevelup/ts-jest";',
    `const orders = createMock<${type}>({ count: () => 1, page: () => ({ size: 2 }) });
    orders.find.mockResolvedValue(order);`,
    "expect(orders.find).toHaveBeenCalledWith(order.id);",
  ],
  (type) => [
    'import { anyString, instance, mock, verify, when } from "ts-mockito";',
    `const mocked = mock<${type}>();
    const orders = instance(mocked);
    when(mocked.count(anyString())).thenReturn(1);
    when(mocked.find(order.id)).thenResolve(order);`,
    "verify(mocked.find(order.id)).once();",
  ],
  (type) => [
    'import { when } from "jest-when";',
    `const orders = { count: jest.fn(), find: jest.fn() } as unknown as ${type};
    when(orders.count).calledWith("open").mockReturnValue(1);
    when(orders.find).calledWith(order.id).mockResolvedValue(order);`,
    "expect(orders.find).toHaveBeenCalledWith(order.id);",
  ],
];

function testFile(id) {
  const [imports, arrange, check] = dialects[id % dialects.length](`Orders${id}`);
  const tests = Array.from(
    { length: TESTS_PER_FILE },
    (_, index) => `
  test("names the customer of order ${index}", async () => {
    const order = { id: ${index}, customer: { name: "Ann", email: "ann@example.com" }, lines: ["tea"] };
    ${arrange}

    expect(await new Service${id}(orders).nameOf(order.id)).toBe("Ann");
    ${check}
  });`,
  );
  return `${imports}
import { type Orders${id}, Service${id} } from "./service${id}";

describe("Service${id}", () => {${tests.join("\n")}
});
`;
}

/** The text of each file, by its path. */
export function filesOfProject(count) {
  const compilerOptions = { strict: true, skipLibCheck: true, target: "es2022", module: "preserve", types: ["jest"] };
  const files = {
    "package.json": JSON.stringify({ devDependencies: { jest: "*" } }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  };
  for (let id = 0; id < count; id++) {
    const folder = `src/${Math.floor(id / FILES_PER_FOLDER)}`;
    files[`${folder}/service${id}.ts`] = service(id);
    files[`${folder}/service${id}.test.ts`] = testFile(id);
  }
  return files;
}
