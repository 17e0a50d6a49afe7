package hbmgen.verifier.migrations;

import hbmgen.verifier.store.Database;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refuses scripts that name what lies beside the scratch schema. It guards against accidents, not against malice. */
final class Confinement {
  private static final String SWITCHES =
      "(?:^|;)\\s*use\\s+\\S+|\\b(?:create|alter|drop|set)\\s+(?:schema|database)\\b|\\bsearch_path\\b|\\bdrop\\s+(?:all|owned)\\b";

  private Confinement() {}

  static void check(Migrations.Task task, Database database) throws IOException, SQLException {
    StringBuilder ways = new StringBuilder(SWITCHES);
    for (String name : otherSchemas(database)) ways.append("|(?<![\\w$])").append(Pattern.quote(name)).append("[\"`]?\\s*\\.\\S*");
    Pattern leaving = Pattern.compile(ways.toString(), Pattern.CASE_INSENSITIVE);
    try (Stream<Path> paths = Files.walk(Path.of(task.folder()), FileVisitOption.FOLLOW_LINKS)) {
      for (Path script : paths.filter(path -> path.toString().toLowerCase(Locale.ROOT).endsWith(".sql")).sorted().toList()) {
        refuse(script.getFileName().toString(), new String(Files.readAllBytes(script), StandardCharsets.UTF_8), leaving);
      }
    }
    refuse("a constraint of the model", String.join(";\n", task.constraints()), leaving);
  }

  private static void refuse(String source, String sql, Pattern leaving) throws SQLException {
    Matcher found = leaving.matcher(sql.replaceAll("(?m)^\\s*--\\s.*", ""));
    if (!found.find()) return;
    String words = found.group().replaceAll("^[;\\s]+|;$", "");
    throw new SQLException(source + " says \"" + words + "\", which could reach beyond the scratch schema, so no script was run");
  }

  private static List<String> otherSchemas(Database database) throws SQLException {
    List<String> names = new ArrayList<>();
    try (Connection connection = database.borrow();
        ResultSet rows = connection.getSchema() == null ? connection.getMetaData().getCatalogs() : connection.getMetaData().getSchemas()) {
      while (rows.next()) names.add(rows.getString(1));
    }
    names.removeIf(name -> name.matches("(?i)information_schema|pg_catalog"));
    return names;
  }
}
