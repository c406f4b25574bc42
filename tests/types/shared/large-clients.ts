import { GetObjectCommand, type S3, type S3Client } from "@aws-sdk/client-s3";
import type { Generated, Kysely } from "kysely";
import { any, anyNumber, anyString, doResolve, doReturn, expect, like, mockDeep, verify, when } from "#host";

interface Database {
  person: { id: Generated<number>; name: string };
}

const db = mockDeep<Kysely<Database>>();
export const real: [Kysely<Database>, S3, S3Client] = [db, mockDeep<S3>(), mockDeep<S3Client>()];

when(db.selectFrom("person").select("name").where("id", "=", anyNumber()).execute()).thenResolve([{ name: "Ann" }]);
when(db.transaction().execute(any())).thenResolve(1);
verify(db.insertInto("person").values({ name: "Bob" })).execute();
verify(db).selectFrom("person");
verify(db.schema).dropTable(anyString());
expect(db.deleteFrom).toHaveBeenCalledOnceWith("person");
db.schema.createTable.mockClear();
// @ts-expect-error -- the query selects a name
when(db.selectFrom("person").select("name").execute()).thenResolve([{ id: 1 }]);
// @ts-expect-error -- there is no such table
verify(db).selectFrom("pet");

const s3 = mockDeep<S3>();
when(s3.listBuckets({})).thenResolve({ Buckets: [], $metadata: {} });
when(s3.send(any(GetObjectCommand))).thenResolve({ ETag: "a", $metadata: {} });
when(s3.config.maxAttempts()).thenResolve(3);
doResolve({ $metadata: {} }).when(s3).deleteObject({ Bucket: "b", Key: anyString() });
verify(s3).putObject(like({ Bucket: "b" }));
// @ts-expect-error -- the metadata is missing
when(s3.listBuckets({})).thenResolve({ Buckets: [] });

interface Tree {
  parent: Tree;
  child(index: number): Tree;
  label(): string;
}

const tree = mockDeep<Tree>();
tree.parent.parent.parent.parent.label.mockReturnValue("root");
doReturn("leaf").when(tree).parent.child(anyNumber()).child(0).label();
// @ts-expect-error -- a label is a string
doReturn(1).when(tree).parent.child(0).label();
