// A module that exports a class, as most SDKs do.

export class Bucket {
  constructor(readonly region: string) {
    throw new Error("Connected to the real storage.");
  }

  async list(folder: string): Promise<string[]> {
    return [folder];
  }
}
