import { type Expression, type SelectQueryBuilder, type SqlBool, sql } from "kysely";

/**
 * As `exists`, for a query of one column that is never null, but always looked up row by row. PostgreSQL turns `exists`
 * into a join, and while its statistics know nothing of a batch of new rows, it reads them all for each outer row.
 */
export function findsRow<Schema, Table extends keyof Schema, Row>(
  query: SelectQueryBuilder<Schema, Table, Row>,
): Expression<SqlBool> {
  return sql<SqlBool>`(${query.limit(1)} is not null)`;
}
