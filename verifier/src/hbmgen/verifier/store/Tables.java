package hbmgen.verifier.store;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.reflect.Reflection;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tables of a run as JDBC shows them, for what a provider's own reading would hide. */
public final class Tables {
  private record Table(String catalog, String schema, String name, List<String> columns) {}

  private final Database database;
  private final List<Table> tables = new ArrayList<>();
  private final Map<Plan.Place, Set<String>> texts = new HashMap<>();
  private final String quote;

  /** @param confined only the connection's own schema is ours */
  public Tables(Database database, boolean confined) throws SQLException {
    this.database = database;
    try (Connection connection = database.borrow()) {
      DatabaseMetaData metadata = connection.getMetaData();
      quote = metadata.getIdentifierQuoteString();
      String schema = confined ? connection.getSchema() : null;
      try (ResultSet rows = metadata.getTables(connection.getCatalog(), schema, "%", new String[] {"TABLE"})) {
        while (rows.next()) {
          Table table = new Table(rows.getString(1), rows.getString(2), rows.getString(3), new ArrayList<>());
          boolean ours = schema == null ? !"INFORMATION_SCHEMA".equals(table.schema()) : schema.equals(table.schema());
          if (ours) tables.add(table);
        }
      }
      for (Table table : tables) readColumns(connection, table);
    }
  }

  private void readColumns(Connection connection, Table table) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("select * from " + nameOf(table) + " where 1 = 0")) {
      for (int index = 1; index <= rows.getMetaData().getColumnCount(); index++) {
        table.columns().add(rows.getMetaData().getColumnName(index));
      }
    }
  }

  /**
   * Writes the rows of each collection table back in reverse. A database tends to return rows in the order they came,
   * which would let a list pass whose order is not stored.
   */
  public void reverseCollectionRows() throws SQLException {
    for (Table table : tables) {
      if (!isCollectionTable(table)) continue;
      String name = nameOf(table);
      String columns = table.columns().stream().map(this::quoted).collect(Collectors.joining(", "));
      database.execute(List.of(
          "create temporary table hbmgen_rows as select t.*, row_number() over () as hbmgen_row from " + name + " t",
          "delete from " + name,
          "insert into " + name + " (" + columns + ") select " + columns + " from hbmgen_rows order by hbmgen_row desc",
          "drop table hbmgen_rows"));
    }
  }

  private boolean isCollectionTable(Table table) throws SQLException {
    try (Connection connection = database.borrow()) {
      DatabaseMetaData metadata = connection.getMetaData();
      return count(metadata.getPrimaryKeys(table.catalog(), table.schema(), table.name())) != 1
          && count(metadata.getExportedKeys(table.catalog(), table.schema(), table.name())) == 0;
    }
  }

  private static int count(ResultSet rows) throws SQLException {
    try (rows) {
      int count = 0;
      while (rows.next()) count++;
      return count;
    }
  }

  public boolean holds(Plan.Place place, String text) {
    if (!texts.getOrDefault(place, Set.of()).contains(text)) texts.put(place, Reflection.unchecked(() -> textsAt(place)));
    return texts.get(place).contains(text);
  }

  /** Where an edited mapping has no table or column of the name, all of them are searched. */
  private Set<String> textsAt(Plan.Place place) throws SQLException {
    List<Table> named = tables.stream().filter(table -> table.name().equalsIgnoreCase(place.table())).toList();
    List<Table> searched = named.isEmpty() ? tables : named;
    boolean columnExists = searched.stream()
        .anyMatch(table -> table.columns().stream().anyMatch(place.column()::equalsIgnoreCase));
    Set<String> found = new HashSet<>();
    for (Table table : searched) {
      for (String column : table.columns()) {
        if (!columnExists || column.equalsIgnoreCase(place.column())) readTexts(table, column, found);
      }
    }
    return found;
  }

  private void readTexts(Table table, String column, Set<String> found) throws SQLException {
    try (Connection connection = database.borrow();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("select " + quoted(column) + " from " + nameOf(table))) {
      while (rows.next()) {
        if (rows.getObject(1) instanceof String text) found.add(text.stripTrailing());
      }
    }
  }

  private String nameOf(Table table) {
    return (table.schema() == null ? "" : quoted(table.schema()) + ".") + quoted(table.name());
  }

  private String quoted(String name) {
    return quote + name.replace(quote, quote + quote) + quote;
  }
}
