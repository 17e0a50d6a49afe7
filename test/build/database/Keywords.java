import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Usage: USER URL... Tries each server's own keywords and function names on it,
 * and prints "URL table WORD", "URL column WORD" or "URL system WORD" for those that a server does not take.
 */
public class Keywords {
  // Each fails after it has been parsed, so nothing is created.
  static final List<String> AS_TABLE = List.of("create table %s (a int, a int)", "insert into %s (a) values (1)");
  static final List<String> AS_COLUMN =
      List.of("create table absent (%1$s int, %1$s int)", "update absent set %1$s=1 where %1$s=1");

  public static void main(String[] args) throws Exception {
    for (String url : List.of(args).subList(1, args.length)) {
      try (Connection connection = DriverManager.getConnection(url, args[0], System.getenv("PASSWORD"));
          Statement statement = connection.createStatement()) {
        if (productOf(connection).matches("MySQL|MariaDB")) statement.execute("use information_schema");
        for (String word : wordsOf(connection)) {
          if (!word.matches("[a-z][a-z0-9_]*")) continue;
          if (isRefused(statement, AS_TABLE, word)) System.out.println(url + " table " + word);
          if (isRefused(statement, AS_COLUMN, word)) System.out.println(url + " column " + word);
        }
        if (!productOf(connection).equals("PostgreSQL")) continue;
        for (String word : select(connection, "select distinct attname from pg_attribute where attnum < 0")) {
          System.out.println(url + " system " + word);
        }
      }
    }
  }

  static String productOf(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductName();
  }

  static List<String> wordsOf(Connection connection) throws Exception {
    String keywords = "select word from information_schema.keywords";
    return switch (productOf(connection)) {
      case "PostgreSQL" -> select(connection, "select word from pg_get_keywords()");
      case "MySQL" -> select(connection, keywords);
      case "MariaDB" -> select(connection, keywords + " union select function from information_schema.sql_functions");
      default ->
          Stream.of(Class.forName("org.h2.util.ParserUtil").getFields()).map(field -> field.getName().toLowerCase()).toList();
    };
  }

  static List<String> select(Connection connection, String sql) throws SQLException {
    List<String> words = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) words.add(rows.getString(1).toLowerCase());
    }
    return words;
  }

  static boolean isRefused(Statement statement, List<String> forms, String word) {
    for (String form : forms) {
      try {
        statement.execute(form.formatted(word));
      } catch (SQLException error) {
        boolean isSyntax = "42601".equals(error.getSQLState()) || Set.of(1064, 42000, 42001).contains(error.getErrorCode());
        if (isSyntax) return true;
      }
    }
    return false;
  }
}
