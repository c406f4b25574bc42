// Reading through one of Vue's proxies subscribes the running effect, so its state is read from the object behind it.

import { hasOwn, WeakMap } from "../intrinsics.ts";
import type { Foreign, Kind, Library, Wrapper } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { shallowCopy } from "./copies.ts";
import { handlersKnow, isProxy, partsOfProxy, seesProxies } from "./proxies.ts";

const wrapper: Wrapper = {
  owns: (_object, _target, handlers) => handlersKnow(handlers, "__v_isReadonly"),
  // Vue answers its `__v_` names without tracking them. Other libraries would, so nothing is asked unless Vue is there.
  answers: (object) => "__VUE_INSTANCE_SETTERS__" in globalThis && typeof object.__v_isReadonly === "boolean",
  plainOf,
  rawOf,
};

/** Vue's reactive objects and refs. */
export const vue: Library = {
  wrapper,
  reserved: "__v_.*",
  // Vue leaves alone whatever has this.
  reservedValues: { __v_skip: true },
  packages: "vue|@vue/.+",
  markers: "_isVue",
  shapes: [
    {
      name: "RefImpl",
      field: "__v_isRef",
      isInternal: (key) => /^(?:dep|__v_\w+|_rawValue|_value)$/.test(key),
      parts: ({ _value }) => ({ value: _value }),
    },
  ],
};

function rawOf(object: Foreign): Foreign {
  if (!seesProxies) return wrapper.answers!(object) && object.__v_raw ? rawOf(object.__v_raw) : object;
  const [target, ...handlers] = isProxy(object) ? partsOfProxy(object) : [];
  return wrapper.owns(object, target!, handlers) ? target : object;
}

function plainOf(object: Foreign, kindOf: (object: object) => Kind): object {
  const raw = rawOf(object);
  const isDeep = raw === object || !object.__v_isShallow;
  const kind = kindOf(raw);
  // A deep proxy wraps what it holds only when that is read, and then shows its refs as values too.
  const markWrapped = (value: unknown): void => {
    if (!isObject(value) || state.labels.has(value) || isProxy(value) || ownValue(value, "__v_skip")) return;
    if (/object|array|map|set/.test(kindOf(value))) (state.values.wrapped ??= new WeakMap()).set(value, wrapper);
  };
  if (kind === "map" || kind === "set") {
    if (isDeep) (raw as Set<unknown>).forEach(markWrapped);
    return raw;
  }
  return shallowCopy(raw, (descriptor) => {
    const { value } = descriptor;
    if (!isDeep || !isObject(value)) return descriptor;
    const ref = rawOf(value);
    if (kind === "array" || isProxy(ref) || ownValue(ref, "__v_isRef") !== true) {
      markWrapped(value);
      return descriptor;
    }
    // A computed ref has no value until it is asked.
    if (!hasOwn(ref, "_rawValue")) return { get: () => ref.value, enumerable: true, configurable: true };
    return { ...descriptor, value: ref._value };
  });
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
