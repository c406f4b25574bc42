import "./host.ts";

export * from "../../core/src/entries/main.ts";
