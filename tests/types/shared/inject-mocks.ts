import { type DeepMocked, injectMocks, type Mocked, verify, when } from "#host";
import { exactly, Shape, type Store, type Users, Vault } from "./model.ts";

declare class Service {
  constructor(users: Users, store?: Store);
}
declare class Inherited extends Service {}
declare class Host {
  constructor(log: (text: string) => void, ...plugins: Store[]);
}

const [service, users, store] = injectMocks(Inherited, { strict: true });
exactly(service).is<Inherited>(true);
exactly(users).is<Mocked<Users>>(true);
exactly(store).is<Mocked<Store>>(true);
when(users.count()).thenReturn(1);
exactly(injectMocks(Service, { unstubbed: "deep" })[1]).is<DeepMocked<Users>>(true);
verify(injectMocks(Host)[1])("started");
exactly(injectMocks(Host)[2]).is<Mocked<Store>>(true);
exactly(injectMocks(class {}).length).is<1>(true);
export const built = injectMocks(Service);

// @ts-expect-error -- each mock has its parameter's type
store.count();
// @ts-expect-error -- there are only two parameters
export const [, , , third] = injectMocks(Service);
// @ts-expect-error -- an abstract class cannot be built
injectMocks(Shape);
// @ts-expect-error -- nor can one whose constructor is protected
injectMocks(Vault);
// @ts-expect-error -- no such option
injectMocks(Service, { users });
