import { buildPackages, packages } from "./packages.mjs";

await buildPackages();
console.log(`Built ${packages.join(", ")}.`);
