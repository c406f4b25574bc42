import "./host.ts";
import "./matcher-types.ts";
import { takeOverSpies } from "./circus.ts";
import { setUp } from "./hooks.ts";

setUp();
takeOverSpies();
