export interface Services {
  findCustomer: (id: string) => Promise<{ email: string }>;
  send: (to: string, cents: number) => void;
}

export async function sendInvoice({ findCustomer, send }: Services, id: string, cents: number): Promise<void> {
  const customer = await findCustomer(id);
  send(customer.email, cents);
}
