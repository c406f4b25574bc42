import { stubito, tsMockito } from "./mockito.js";
import { bare, builtIn, extended, when } from "./native.js";

const makers = { bare, stubito, builtIn, when, extended, tsMockito };

/** Makes a contender of each library, by its id. */
export function contendersOf(libraries) {
  return Object.entries(libraries).map(([id, library]) => ({ id, library, ...makers[id](library) }));
}
