import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  SendMessageCommand,
  type SQSClient,
} from "@aws-sdk/client-sqs";
import { concatMap, type Observable } from "rxjs";

export interface Order {
  item: string;
  count: number;
}

export interface Warehouse {
  ship(order: Order): Promise<void>;
}

export type Outcome = "shipped" | "postponed" | "rejected";

const RETRY_SECONDS = 30;

/** Ships the orders that arrive on a queue. */
export class OrderWorker {
  constructor(
    private readonly sqs: SQSClient,
    private readonly warehouse: Warehouse,
    private readonly queues: { orders: string; rejects: string },
  ) {}

  /** Handles the messages one at a time, and emits what became of each. */
  work(messages: Observable<Message>): Observable<Outcome> {
    return messages.pipe(concatMap((message) => this.handle(message)));
  }

  private async handle({ Body = "", ReceiptHandle }: Message): Promise<Outcome> {
    const receipt = { QueueUrl: this.queues.orders, ReceiptHandle };
    const order = parseOrder(Body);
    try {
      if (order) await this.warehouse.ship(order);
      else await this.sqs.send(new SendMessageCommand({ QueueUrl: this.queues.rejects, MessageBody: Body }));
    } catch {
      await this.sqs.send(new ChangeMessageVisibilityCommand({ ...receipt, VisibilityTimeout: RETRY_SECONDS }));
      return "postponed";
    }
    await this.sqs.send(new DeleteMessageCommand(receipt));
    return order ? "shipped" : "rejected";
  }
}

/** Reads a body such as "2 x tea". */
function parseOrder(body: string): Order | undefined {
  const [, count, item] = /^(\d+) x (.+)$/.exec(body) ?? [];
  return item ? { item, count: Number(count) } : undefined;
}
