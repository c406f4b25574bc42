import { mock, verify } from "@stubito/core/standalone";

globalThis.Deno.test("a failed verification", () => {
  const shop = mock("shop");
  shop.price("tea");
  verify(shop).price("coffee");
});
