import { useState } from "react";

export interface Newsletter {
  subscribe(email: string): Promise<void>;
}

interface Props {
  newsletter: Newsletter;
  onSubscribed(email: string): void;
}

/** Asks for an address, and subscribes it. */
export function SubscribeForm({ newsletter, onSubscribed }: Props) {
  const [email, setEmail] = useState("");
  const [hasFailed, setHasFailed] = useState(false);

  async function subscribe(): Promise<void> {
    try {
      await newsletter.subscribe(email);
      setHasFailed(false);
      onSubscribed(email);
    } catch {
      setHasFailed(true);
    }
  }

  return (
    <div>
      <input aria-label="Email" value={email} onChange={(event) => setEmail(event.target.value)} />
      <button onClick={subscribe}>Subscribe</button>
      {hasFailed && <p role="alert">That did not work. Try again.</p>}
    </div>
  );
}
