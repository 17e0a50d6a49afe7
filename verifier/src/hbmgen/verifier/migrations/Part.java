package hbmgen.verifier.migrations;

import hbmgen.verifier.store.Database;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * A fact of a database's catalog, in the server's own words. A key has one for each of its columns, in order.
 *
 * @param table after its schema, unless that is the connection's own
 * @param name of the key or check
 * @param detail a column's type, a check's condition, a sequence's step, or the column that a foreign key refers to
 */
public record Part(String kind, String table, String name, String column, String detail) {
  /** In these, {a.b} stands for the name in b after the schema in a, and {a} for whether that schema counts. */
  private static final String TRAITS = """
      select 'not null', {table_schema.table_name}, null, column_name, null from information_schema.columns
      where {table_schema} and is_nullable = 'NO';
      select 'default', {table_schema.table_name}, null, column_name, null from information_schema.columns
      where {table_schema} and column_default <> 'NULL';
      """;

  private static final String STANDARD = TRAITS + """
      select 'identity', {table_schema.table_name}, null, column_name, null from information_schema.columns
      where {table_schema} and (is_identity = 'YES' or is_generated = 'ALWAYS');
      select 'sequence', {sequence_schema.sequence_name}, null, null, increment from information_schema.sequences
      where {sequence_schema};
      """;

  private static final String H2 = STANDARD + """
      select 'temporary', {table_schema.table_name}, null, null, null from information_schema.tables where table_type like '%TEMPORARY';
      select 'column', {table_schema.table_name}, null, column_name,
        case when data_type = 'ENUM' then data_type_sql(table_schema, table_name, 'TABLE', dtd_identifier)
          when character_maximum_length is not null then data_type || '(' || character_maximum_length || ')'
          when data_type = 'NUMERIC' then 'NUMERIC(' || numeric_precision || ',' || numeric_scale || ')'
          when data_type like 'TIME%' then data_type || '(' || datetime_precision || ')' else data_type end
      from information_schema.columns where {table_schema} order by ordinal_position;
      select case index_type_name when 'PRIMARY KEY' then 'primary key' when 'UNIQUE INDEX' then 'unique key' else 'index' end,
        {i.table_schema.i.table_name}, coalesce((select min(constraint_name) from information_schema.table_constraints k
          where k.index_schema = i.index_schema and k.index_name = i.index_name and constraint_type <> 'FOREIGN KEY'), i.index_name),
        column_name, null
      from information_schema.indexes i
      join information_schema.index_columns c on c.index_schema = i.index_schema and c.index_name = i.index_name
      where {i.table_schema} order by ordinal_position;
      select 'check', {table_schema.table_name}, t.constraint_name, null, check_clause from information_schema.table_constraints t
      join information_schema.check_constraints c on c.constraint_schema = t.constraint_schema and c.constraint_name = t.constraint_name
      where {table_schema}""";

  private static final String POSTGRESQL = STANDARD + """
      select 'column', {nspname.relname}, null, attname, format_type(atttypid, atttypmod)
      from pg_attribute join pg_class t on t.oid = attrelid join pg_namespace n on n.oid = relnamespace
      where {nspname} and relkind in ('r', 'p', 'v') and attnum > 0 and not attisdropped order by attnum;
      select case when indisprimary then 'primary key' when indisunique and indpred is null then 'unique key' else 'index' end,
        {nspname.t.relname}, i.relname, coalesce(attname, pg_get_indexdef(indexrelid, place, true)), null
      from pg_index join pg_class i on i.oid = indexrelid join pg_class t on t.oid = indrelid
      join pg_namespace n on n.oid = t.relnamespace cross join generate_series(1, indnkeyatts) place
      left join pg_attribute on attrelid = indrelid and attnum = indkey[place - 1]
      where {nspname} order by place;
      select 'foreign key', {n.nspname.t.relname}, conname, a.attname, {m.nspname.u.relname} || '.' || b.attname || ' on delete '
        || case confdeltype when 'c' then 'CASCADE' when 'n' then 'SET NULL' when 'd' then 'SET DEFAULT' else 'RESTRICT' end
      from pg_constraint cross join generate_subscripts(conkey, 1) place
      join pg_class t on t.oid = conrelid join pg_namespace n on n.oid = t.relnamespace
      join pg_class u on u.oid = confrelid join pg_namespace m on m.oid = u.relnamespace
      join pg_attribute a on a.attrelid = conrelid and a.attnum = conkey[place]
      join pg_attribute b on b.attrelid = confrelid and b.attnum = confkey[place]
      where {n.nspname} and contype = 'f' order by place;
      select 'check', {nspname.relname}, conname, null, pg_get_expr(conbin, conrelid)
      from pg_constraint join pg_class t on t.oid = conrelid join pg_namespace n on n.oid = relnamespace
      where {nspname} and contype = 'c'""";

  private static final String INNODB = TRAITS + """
      select 'identity', table_name, null, column_name, null from information_schema.columns
      where {table_schema} and extra regexp 'auto_increment|(virtual|stored) generated';
      select 'column', table_name, null, column_name, column_type from information_schema.columns
      where {table_schema} order by ordinal_position;
      select case when index_name = 'PRIMARY' then 'primary key' when non_unique = 0 then 'unique key' else 'index' end,
        table_name, index_name, column_name, null
      from information_schema.statistics where {table_schema} order by seq_in_index;
      select 'foreign key', k.table_name, k.constraint_name, column_name,
        concat(k.referenced_table_name, '.', referenced_column_name, ' on delete ', delete_rule)
      from information_schema.key_column_usage k
      join information_schema.referential_constraints r on r.constraint_name = k.constraint_name and r.table_name = k.table_name
      where {k.table_schema} and {r.constraint_schema} and k.referenced_table_name is not null order by ordinal_position;
      """;

  private static final Map<String, String> QUERIES = Map.of(
      "H2", H2,
      "PostgreSQL", POSTGRESQL,
      "MySQL", INNODB + """
          select 'check', table_name, t.constraint_name, null, check_clause from information_schema.table_constraints t
          join information_schema.check_constraints c on c.constraint_name = t.constraint_name
          where {t.table_schema} and {c.constraint_schema} and constraint_type = 'CHECK'""",
      "MariaDB", INNODB + """
          select 'check', table_name, constraint_name, null, check_clause from information_schema.check_constraints
          where {constraint_schema};
          select 'sequence', table_name, null, null, null from information_schema.tables
          where {table_schema} and table_type = 'SEQUENCE'""");

  /** By JDBC's numbers. */
  private static final List<String> DELETE_RULES = List.of("CASCADE", "RESTRICT", "SET NULL", "NO ACTION", "SET DEFAULT");

  public static List<Part> allIn(Database database) throws SQLException {
    try (Connection connection = database.borrow(); Statement statement = connection.createStatement()) {
      boolean isInnodb = connection.getSchema() == null;
      List<Part> parts = new ArrayList<>();
      String product = connection.getMetaData().getDatabaseProductName();
      if (product.equals("H2")) parts.addAll(foreignKeysOfH2(connection, database.isWhole()));
      for (String query : QUERIES.get(product).split(";")) {
        try (ResultSet rows = statement.executeQuery(scoped(query, isInnodb, database.isWhole()))) {
          while (rows.next()) parts.add(new Part(rows.getString(1), rows.getString(2), rows.getString(3), rows.getString(4), rows.getString(5)));
        }
      }
      // Hibernate makes its temporary tables whenever it starts.
      List<String> temporary = parts.stream().filter(part -> part.kind().equals("temporary")).map(Part::table).toList();
      parts.removeIf(part -> part.table().equalsIgnoreCase("flyway_schema_history") || temporary.contains(part.table()));
      return isInnodb ? withCounters(parts, statement) : parts;
    }
  }

  /** Its information schema goes on showing the old name of a renamed column here. */
  private static List<Part> foreignKeysOfH2(Connection connection, boolean isWhole) throws SQLException {
    DatabaseMetaData catalog = connection.getMetaData();
    String own = connection.getSchema();
    BinaryOperator<String> qualified = (schema, table) -> schema.equals(own) ? table : schema + "." + table;
    List<Part> parts = new ArrayList<>();
    try (ResultSet tables = catalog.getTables(null, isWhole ? null : own, null, new String[] {"TABLE"})) {
      while (tables.next()) {
        String schema = tables.getString("TABLE_SCHEM");
        String table = tables.getString("TABLE_NAME");
        try (ResultSet key = catalog.getImportedKeys(null, schema, table)) {
          while (key.next()) {
            String target = qualified.apply(key.getString("PKTABLE_SCHEM"), key.getString("PKTABLE_NAME")) + "." + key.getString("PKCOLUMN_NAME");
            String detail = target + " on delete " + DELETE_RULES.get(key.getInt("DELETE_RULE"));
            parts.add(new Part("foreign key", qualified.apply(schema, table), key.getString("FK_NAME"), key.getString("FKCOLUMN_NAME"), detail));
          }
        }
      }
    }
    return parts;
  }

  private static String scoped(String query, boolean isInnodb, boolean isWhole) {
    String name = isInnodb ? "$2" : "(case when $1 = current_schema then '' else $1 || '.' end || $2)";
    String counts = isInnodb ? "$1 = database()" : isWhole ? "lower($1) !~ '^(pg_|information_schema)'" : "$1 = current_schema";
    return query.replaceAll("\\{((?:\\w\\.)?\\w+)}", counts).replaceAll("\\{((?:\\w\\.)?\\w+)\\.((?:\\w\\.)?\\w+)}", name);
  }

  /** MariaDB shows a sequence as a table, whose row has the step. What stands for one on MySQL is no use without its row. */
  private static List<Part> withCounters(List<Part> parts, Statement statement) throws SQLException {
    List<Part> all = new ArrayList<>(parts);
    for (Part part : parts) {
      boolean isSequence = part.kind().equals("sequence");
      boolean isCounter = part.kind().equals("column") && part.column().equals("next_val")
          && parts.stream().filter(other -> other.table().equals(part.table())).count() == 1;
      if (!isSequence && !isCounter) continue;
      if (isSequence) all.removeIf(other -> other.table().equals(part.table()));
      String query = "select " + (isSequence ? "increment" : "null") + " from `" + part.table().replace("`", "``") + "`";
      try (ResultSet row = statement.executeQuery(query)) {
        if (row.next()) all.add(new Part("sequence", part.table(), null, null, row.getString(1)));
      }
    }
    return all;
  }
}
