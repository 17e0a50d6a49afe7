import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.hibernate.SessionFactory;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;

/**
 * Lets Hibernate make a database from a model's annotations, and one from each of our mappings, and describes each.
 * An argument is a folder with src/ and mappings/FORMAT/; it gets annotations.txt and FORMAT.txt. A class called
 * Program may store things first, and then the rows are described too.
 */
public class Databases {
  static final String[] QUERIES = {
    """
    select 'column', table_schema, table_name, column_name, data_type, character_maximum_length, numeric_precision,
      numeric_scale, datetime_precision, is_nullable, is_identity, column_default
    from information_schema.columns where table_schema <> 'INFORMATION_SCHEMA'""",
    """
    select distinct constraint_type, c.table_name, regexp_replace(c.constraint_name, '^(FK|UK|CONSTRAINT)_?[0-9A-Z]*$', ''),
      (select listagg(column_name) within group (order by column_name) from information_schema.key_column_usage k
        where k.constraint_name = c.constraint_name),
      (select listagg(table_name || '.' || column_name) within group (order by column_name)
        from information_schema.key_column_usage k where k.constraint_name = r.unique_constraint_name)
    from information_schema.table_constraints c
    left join information_schema.referential_constraints r on r.constraint_name = c.constraint_name
    where constraint_type <> 'CHECK'""",
    """
    select 'check', regexp_replace(check_clause, '\\s+', ' ') from information_schema.check_constraints""",
    """
    select 'index', i.table_name, i.index_name, column_name, ordinal_position, ordering_specification
    from information_schema.indexes i join information_schema.index_columns c on c.index_name = i.index_name
    where not is_generated""",
    "select 'sequence', sequence_schema, sequence_name, start_value, increment from information_schema.sequences"
  };

  public static void main(String[] folders) throws Exception {
    LogManager.getLogManager().reset();
    for (String name : folders) {
      Path folder = Path.of(name);
      List<String> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn", "-d", name + "/classes"));
      for (Path file : files(folder, ".java")) arguments.add(file.toString());
      if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) System.exit(1);
      Files.write(folder.resolve("annotations.txt"), describe(folder, null));
      try (Stream<Path> formats = Files.list(folder.resolve("mappings"))) {
        for (Path format : formats.toList()) Files.write(folder.resolve(format.getFileName() + ".txt"), describe(folder, format));
      }
    }
  }

  static List<String> describe(Path folder, Path mappings) throws Exception {
    Path classes = folder.resolve("classes");
    ClassLoader loader = new Loader(classes, mappings != null);
    Thread.currentThread().setContextClassLoader(loader);
    String url = "jdbc:h2:mem:" + System.nanoTime();
    var settings = new StandardServiceRegistryBuilder(new BootstrapServiceRegistryBuilder().applyClassLoader(loader).build())
        .applySetting("hibernate.connection.url", url + ";NON_KEYWORDS=VALUE,KEY,YEAR,MONTH,DAY,USER")
        .applySetting("hibernate.hbm2ddl.auto", "create-only")
        .applySetting("hibernate.hbm2ddl.halt_on_error", "true")
        .applySetting("hibernate.hbm2ddl.create_namespaces", "true");
    try (Connection connection = DriverManager.getConnection(url)) {
      MetadataSources sources = new MetadataSources(settings.build());
      Class<?> program = null;
      for (Path file : files(classes, ".class")) {
        String name = classes.relativize(file).toString().replaceAll("\\.class$", "").replaceAll("[/\\\\]", ".");
        if (name.matches("(.*\\.)?Program")) program = loader.loadClass(name);
        else if (mappings == null && isManaged(loader.loadClass(name))) sources.addAnnotatedClass(loader.loadClass(name));
      }
      if (mappings != null) for (Path file : files(mappings, ".xml")) sources.addFile(file.toFile());
      List<String> lines = new ArrayList<>();
      try (SessionFactory factory = sources.buildMetadata().buildSessionFactory()) {
        for (String query : QUERIES) lines.addAll(rows(connection, query));
        if (program != null) {
          var run = program.getDeclaredMethod("run", SessionFactory.class);
          run.setAccessible(true);
          lines.add("result " + run.invoke(null, factory));
        }
        lines.addAll(contents(connection));
      }
      return lines.stream().sorted().toList();
    } catch (Exception | LinkageError | AssertionError error) {
      List<String> causes = new ArrayList<>();
      for (Throwable cause = error; cause != null; cause = cause.getCause()) causes.add("failed " + cause);
      return causes;
    }
  }

  static boolean isManaged(Class<?> type) {
    return Arrays.stream(type.getAnnotations())
        .anyMatch(it -> it.annotationType().getName().matches(".*\\.persistence\\.(Entity|Embeddable|MappedSuperclass|Converter)"));
  }

  static List<String> contents(Connection connection) throws SQLException {
    String selects = """
        select 'select ''row ' || table_name || ''', ' || listagg('"' || column_name || '"') within group (order by column_name)
          || ' from "' || table_schema || '"."' || table_name || '"'
        from information_schema.columns where table_schema <> 'INFORMATION_SCHEMA' group by table_schema, table_name""";
    List<String> lines = new ArrayList<>();
    for (String select : rows(connection, selects)) lines.addAll(rows(connection, select));
    return lines;
  }

  static List<String> rows(Connection connection, String query) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (ResultSet result = connection.createStatement().executeQuery(query)) {
      while (result.next()) {
        List<String> cells = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) cells.add(result.getString(column));
        rows.add(String.join(" ", cells).replace(" null", " -"));
      }
    }
    return rows;
  }

  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> path.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** With our mappings it hides the annotations, so that Hibernate can take nothing from them. */
  static class Loader extends ClassLoader {
    final Path classes;
    final boolean hides;

    Loader(Path classes, boolean hides) {
      super(Databases.class.getClassLoader());
      this.classes = classes;
      this.hides = hides;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Path file = classes.resolve(name.replace('.', '/') + ".class");
      if (!Files.exists(file)) throw new ClassNotFoundException(name);
      try {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        if (hides) text = text.replace("RuntimeVisibleAnnotations", "RuntimeVisibleAnnotationz");
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException error) {
        throw new UncheckedIOException(error);
      }
    }
  }
}
