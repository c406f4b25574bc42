import { anything, instance, mock, verify } from "ts-mockito";

class Parcel {
  constructor(readonly id: string) {}
  weigh(): number {
    return 1;
  }
}
class Courier {
  ship(_parcel: Parcel): void {}
  cancel(_id: string): void {}
}

test("a copy that has lost its methods is not the parcel", () => {
  const courier = mock(Courier),
    parcel = new Parcel("p1");
  instance(courier).ship({ ...parcel } as Parcel);
  expect(() => verify(courier.ship(parcel)).once()).toThrow();
});

test("anything() wants an argument to be there", () => {
  const courier = mock(Courier);
  (instance(courier) as { cancel(...ids: string[]): void }).cancel();
  expect(() => verify(courier.cancel(anything())).once()).toThrow();
});
