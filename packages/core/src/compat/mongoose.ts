import type { Library } from "../model/values.ts";
import { shallowCopy } from "./copies.ts";
import { handlersKnow, partsOfProxy } from "./proxies.ts";

/** Mongoose's documents, and the proxies that are their arrays. */
export const mongoose: Library = {
  packages: "mongoose|mongodb|bson",
  markers: "_bsontype|toBSON|\\$__|\\$?isMongoose\\w+",
  shapes: [
    {
      members: ["$isDefault", "toObject"],
      field: "$__",
      isInternal: (key) => /^(?:\$|Symbol\(mongoose|(?:_doc|__index|__parentArray|isNew|errors)$)/.test(key),
      parts: (document) => document.toObject({ transform: false, virtuals: false, getters: false, minimize: false }),
      className: (document) => document.constructor.modelName,
    },
  ],
  wrapper: {
    owns: (_object, _target, handlers) => handlersKnow(handlers, "schematype.virtuals"),
    plainOf: (array) => shallowCopy(partsOfProxy(array)[0]!),
  },
};
