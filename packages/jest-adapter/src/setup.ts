import { setUp } from "./hooks.ts";
import "./host.ts";
import "./matcher-types.ts";

setUp();
