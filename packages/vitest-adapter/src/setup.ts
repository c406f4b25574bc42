import { setUp } from "./host.ts";
import "./matcher-types.ts";

setUp();
