import { setUp } from "./host.ts";
import { takeOverSpies } from "./internals.ts";
import "./matcher-types.ts";

setUp(takeOverSpies);
