import { fn, test, verify } from "#host";

test("a user's function is an ordinary argument, whatever its name", () => {
  const register = fn();
  const argsOf = () => [];
  const anyString = () => "";
  register({ argsOf, anyString });
  verify(register)({ argsOf, anyString });
});
