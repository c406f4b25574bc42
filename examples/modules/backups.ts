import { Bucket } from "./bucket.ts";

export async function countBackups(region: string): Promise<number> {
  const files = await new Bucket(region).list("backups/");
  return files.length;
}
