package hbmgen.verifier.conversion;

import hbmgen.verifier.store.Database;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a provider created on H2, as H2 tells it. */
public record Catalog(List<Column> columns, List<Key> keys, List<Sequence> sequences) {
  /** @param nullable YES or NO, as is {@code identity} */
  public record Column(String table, String name, String type, String nullable, String identity, String defaultValue) {}

  /** @param target of a foreign key */
  public record Key(String kind, String table, List<String> columns, String target) {}

  public record Sequence(String name, String step) {}

  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static final String COLUMNS = """
      select table_name, column_name, lower(data_type)
        || case when character_maximum_length is not null then '(' || character_maximum_length || ')'
             when data_type = 'NUMERIC' then '(' || numeric_precision || ', ' || numeric_scale || ')' else '' end,
        is_nullable, is_identity, column_default
      from information_schema.columns where table_schema <> 'INFORMATION_SCHEMA'
        and table_name in (select table_name from information_schema.tables where table_type = 'BASE TABLE')""";

  /** Hibernate orders the columns of a key as it sees fit, so they are sorted. Those of an index keep their order. */
  private static final String KEYS = """
      select lower(constraint_type), c.table_name,
        (select array_agg(column_name order by column_name) from information_schema.key_column_usage k
         where k.constraint_name = c.constraint_name),
        (select max(table_name) from information_schema.key_column_usage k where k.constraint_name = r.unique_constraint_name)
      from information_schema.table_constraints c
      left join information_schema.referential_constraints r on r.constraint_name = c.constraint_name
      where constraint_type <> 'CHECK'
        and c.table_name in (select table_name from information_schema.tables where table_type = 'BASE TABLE')
      union
      select 'index', i.table_name, array_agg(column_name order by ordinal_position), null
      from information_schema.indexes i join information_schema.index_columns c on c.index_name = i.index_name
      where not is_generated group by i.table_name, i.index_name""";

  private static final String SEQUENCES = "select sequence_name, increment from information_schema.sequences";

  static Catalog of(Database database) throws SQLException {
    try (Connection connection = database.borrow(); Statement statement = connection.createStatement()) {
      return new Catalog(
          query(statement, COLUMNS, row -> new Column(
              row.getString(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5), row.getString(6))),
          query(statement, KEYS, row -> new Key(row.getString(1), row.getString(2), namesIn(row, 3), row.getString(4))),
          query(statement, SEQUENCES, row -> new Sequence(row.getString(1), row.getString(2))));
    }
  }

  private static <T> List<T> query(Statement statement, String sql, RowReader<T> reader) throws SQLException {
    List<T> found = new ArrayList<>();
    try (ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) found.add(reader.read(rows));
    }
    return found;
  }

  private static List<String> namesIn(ResultSet row, int position) throws SQLException {
    return Arrays.stream((Object[]) row.getArray(position).getArray()).map(String::valueOf).toList();
  }
}
