export interface User {
  id: number;
  email: string;
  role: "admin" | "member";
}

export interface UserRepository {
  findByEmail(email: string): Promise<User | undefined>;
  insert(user: Omit<User, "id">): Promise<User>;
}

export interface Mailer {
  send(to: string, mail: { subject: string; body: string }): Promise<void>;
}

export interface Logger {
  /** Takes a function, so that the message is built only if it is written. */
  debug(message: () => string): void;
  warn(message: string, cause?: unknown): void;
}

export interface SignupDependencies {
  users: UserRepository;
  mailer: Mailer;
  log: Logger;
}

const MAIL_ATTEMPTS = 2;

/** Creates accounts, and welcomes their owners by mail. */
export class SignupService {
  constructor(private readonly dependencies: SignupDependencies) {}

  async signUp(typedEmail: string): Promise<User> {
    const { users, log } = this.dependencies;
    const email = typedEmail.trim().toLowerCase();
    if (!email.includes("@")) throw new Error(`"${email}" is not an email address`);
    if (await users.findByEmail(email)) throw new Error(`${email} is already registered`);

    const user = await users.insert({ email, role: "member" });
    log.debug(() => `created user ${user.id}`);
    await this.welcome(user);
    return user;
  }

  /** A mail that cannot be sent does not undo the sign-up. */
  private async welcome({ id, email }: User): Promise<void> {
    const { mailer, log } = this.dependencies;
    for (let attempt = 1; attempt <= MAIL_ATTEMPTS; attempt++) {
      try {
        return await mailer.send(email, { subject: "Welcome", body: `Confirm your address at /confirm/${id}` });
      } catch (error) {
        log.warn(`welcome mail failed, attempt ${attempt}`, error);
      }
    }
  }
}
