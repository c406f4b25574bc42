import { testBesideNativeStubbing } from "../shared/native-stubbing-cases.ts";

testBesideNativeStubbing(
  (spy, argument, result) => spy.whenCalledWith(argument).mockReturnValue(result),
  "the runner's",
);
