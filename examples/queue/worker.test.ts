import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  SendMessageCommand,
  SQSClient,
} from "@aws-sdk/client-sqs";
import { any, inOrder, mock, never, timeout, verify, verifyNoInteractions, when } from "@stubito/vitest";
import { lastValueFrom, type Observer, of, Subject, toArray } from "rxjs";
import { expect, test } from "vitest";
import { OrderWorker, type Outcome, type Warehouse } from "./worker.ts";

const tea: Message = { Body: "2 x tea", ReceiptHandle: "r1" };
const jam: Message = { Body: "1 x jam", ReceiptHandle: "r2" };

function setUp() {
  // No constructor or method of the client runs, so nothing is sent. The commands are real.
  const sqs = mock(SQSClient);
  const warehouse = mock<Warehouse>();
  const worker = new OrderWorker(sqs, warehouse, { orders: "orders", rejects: "rejects" });
  const outcomesOf = (...messages: Message[]) => lastValueFrom(worker.work(of(...messages)).pipe(toArray()));
  return { sqs, warehouse, worker, outcomesOf };
}

test("deletes a message once its order has shipped", async () => {
  const { sqs, warehouse, outcomesOf } = setUp();

  expect(await outcomesOf(tea)).toEqual(["shipped"]);

  const order = inOrder(warehouse, sqs);
  order.verify(warehouse).ship({ item: "tea", count: 2 });
  order.verify(sqs).send(new DeleteMessageCommand({ QueueUrl: "orders", ReceiptHandle: "r1" }));
});

test("postpones an order that fails, and goes on with the next", async () => {
  const { sqs, warehouse, outcomesOf } = setUp();
  when(warehouse.ship(any())).thenRejectOnce();

  expect(await outcomesOf(tea, jam)).toEqual(["postponed", "shipped"]);

  verify(sqs).send(
    new ChangeMessageVisibilityCommand({ QueueUrl: "orders", ReceiptHandle: "r1", VisibilityTimeout: 30 }),
  );
  verify(sqs, never()).send(new DeleteMessageCommand({ QueueUrl: "orders", ReceiptHandle: "r1" }));
  verify(sqs).send(new DeleteMessageCommand({ QueueUrl: "orders", ReceiptHandle: "r2" }));
});

test("moves a message that is no order to the rejects", async () => {
  const { sqs, warehouse, outcomesOf } = setUp();

  expect(await outcomesOf({ Body: "hello", ReceiptHandle: "r3" })).toEqual(["rejected"]);

  verify(sqs).send(new SendMessageCommand({ QueueUrl: "rejects", MessageBody: "hello" }));
  verify(sqs).send(any(DeleteMessageCommand));
  verifyNoInteractions(warehouse);
});

test("ends the stream with the queue's error", async () => {
  const { sqs, worker } = setUp();
  const [messages, observer] = [new Subject<Message>(), mock<Observer<Outcome>>()];
  when(sqs.send(any(DeleteMessageCommand))).thenReject(new Error("queue is gone"));

  worker.work(messages).subscribe(observer);
  messages.next(tea);

  await verify(observer, timeout(1000)).error(new Error("queue is gone"));
  verify(observer, never()).next(any());
});
