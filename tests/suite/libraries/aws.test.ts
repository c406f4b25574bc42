import { DeleteBucketCommand, HeadBucketCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { anyString, expect, like, mock, never, test, verify, when } from "#host";
import { failure, isMatch, misuse } from "../support.ts";

test("commands match by class and input", async () => {
  const client = mock(S3Client);
  when(client.send(new DeleteBucketCommand({ Bucket: "a" }))).thenResolve("gone");
  expect(await client.send(new DeleteBucketCommand({ Bucket: "a" }))).toBe("gone");
  verify(client).send(new DeleteBucketCommand({ Bucket: "a" }));
  verify(client, never()).send(new DeleteBucketCommand({ Bucket: "b" }));
  verify(client, never()).send(new HeadBucketCommand({ Bucket: "a" }));
});

test("a command's input may hold matchers, and a literal may stand for the command", () => {
  const sent = new PutObjectCommand({ Bucket: "a", Key: "k" });
  expect(isMatch(sent, new PutObjectCommand({ Bucket: "a", Key: anyString() }))).toBe(true);
  expect(isMatch(sent, new PutObjectCommand(like({ Key: "other" })))).toBe(false);
  expect(isMatch(sent, like({ input: { Key: "k" } }))).toBe(true);
  expect([isMatch(sent, { input: { Bucket: "a", Key: "k" } }), isMatch(sent, {})]).toEqual([true, false]);
});

test("a command counts as it was when it was sent", () => {
  const [client, input] = [mock("client"), { Bucket: "a" }];
  client.send(new HeadBucketCommand(input));
  input.Bucket = "b";
  verify(client).send(new HeadBucketCommand({ Bucket: "a" }));
  verify(client, never()).send(new HeadBucketCommand({ Bucket: "b" }));
});

test("a failure shows the inputs and none of the plumbing", () => {
  const client = mock("client");
  client.send(new DeleteBucketCommand({ Bucket: "sent" }));
  const message = failure(() => verify(client).send(new DeleteBucketCommand({ Bucket: "wanted" })));
  expect(message).toContain('client.send(DeleteBucketCommand { input: { Bucket: "wanted" } })');
  expect(message).not.toMatch(/middleware|function/i);
});

test("an instance of another class cannot stand for a command", () => {
  class Job {
    input = { Bucket: "a" };
  }
  const sent = new HeadBucketCommand({ Bucket: "a" });
  expect([isMatch(sent, new Job()), isMatch(sent, Object.assign([], new Job()))]).toEqual([false, false]);
});

test("a matcher without its parentheses is found in a command's input", () => {
  const wanted = new HeadBucketCommand({ Bucket: anyString });
  expect(misuse(() => verify(mock(), never()).send(wanted))).toContain("anyString without its parentheses");
});
