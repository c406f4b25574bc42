import { anything, capture, instance, mock, verify } from "ts-mockito";

class Vault {
  secret = "s";
  save(_row: { password?: string }): void {}
}

test("never() fails for a field that was read", () => {
  const vault = mock(Vault);
  void instance(vault).secret;
  expect(() => verify(vault.secret).never()).toThrow();
});

test("once() passes for a field that was read", () => {
  const vault = mock(Vault);
  void instance(vault).secret;
  verify(vault.secret).once();
});

test("capture fails if there was no call", () => {
  const vault = mock(Vault);
  expect(() => {
    const args = capture(vault.save).last();
    expect(args?.[0].password).toBeUndefined();
  }).toThrow();
});

describe("clearAllMocks", () => {
  const vault = mock(Vault);
  beforeAll(() => {
    instance(vault).save({});
  });
  beforeEach(() => {
    jest.clearAllMocks();
  });
  test("never() fails for a call in beforeAll", () => {
    expect(() => verify(vault.save(anything())).never()).toThrow();
  });
});
