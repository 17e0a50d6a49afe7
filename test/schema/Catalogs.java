import java.io.File;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.*;
import java.sql.*;
import java.util.*;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import javax.tools.*;
import org.hibernate.Version;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.*;
import org.hibernate.engine.config.spi.ConfigurationService;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.hibernate.mapping.Column;
import org.hibernate.tool.schema.spi.SchemaManagementToolCoordinator;

/**
 * Has Hibernate create each model's tables, and writes what is there into FORMAT.DATABASE.txt, a fact to a line. Types
 * and checks are in Hibernate's spelling. A database without a URL has only those, and its sequences.
 * Arguments: the folder of the models, then DATABASE or DATABASE=URL. A model has src/ and mappings/FORMAT/.
 */
public class Catalogs {
  static final String END = "/*end*/";
  static final String SCRATCH = "hbmgen_" + UUID.randomUUID().toString().substring(0, 8);
  static final String PASSWORD = Objects.toString(System.getenv("HBMGEN_DB_PASSWORD"), "");
  static final boolean IS_5 = Version.getVersionString().startsWith("5.");
  static final Map<String, String> DIALECTS = Map.of("h2", "H2", "postgresql", IS_5 ? "PostgreSQL10" : "PostgreSQL",
      "mysql", IS_5 ? "MySQL8" : "MySQL", "mariadb", IS_5 ? "MariaDB106" : "MariaDB",
      "oracle", IS_5 ? "Oracle12c" : "Oracle", "sqlserver", IS_5 ? "SQLServer2016" : "SQLServer");

  record Database(String name, Object dialect, Connection connection) {}

  /** Making one takes longer than all else that a small model needs. */
  static final Object BINDER = new MetadataSources(new BootstrapServiceRegistryBuilder().build()).getXmlMappingBinderAccess();

  public static void main(String[] arguments) throws Exception {
    LogManager.getLogManager().reset();
    List<Database> databases = new ArrayList<>();
    for (int index = 1; index < arguments.length; index++) databases.add(open(arguments[index].split("=", 2)));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = compiler.getStandardFileManager(null, null, java.nio.charset.StandardCharsets.UTF_8);
    for (File model : new File(arguments[0]).listFiles(File::isDirectory)) {
      Path classes = Files.createDirectories(model.toPath().resolve("classes"));
      var sources = files.getJavaFileObjectsFromPaths(filesIn(new File(model, "src")));
      StringWriter errors = new StringWriter();
      boolean compiled = compiler.getTask(errors, files, null, List.of("-proc:none", "-d", classes.toString()), null, sources).call();
      try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, Catalogs.class.getClassLoader())) {
        Thread.currentThread().setContextClassLoader(loader);
        for (File format : new File(model, "mappings").listFiles()) {
          for (Database database : databases) {
            List<String> facts = new ArrayList<>();
            try {
              if (!compiled) throw new IllegalStateException(errors.toString());
              describe(format, loader, database, facts);
            } catch (Exception | LinkageError | AssertionError error) {
              facts = List.of(fact("failed", error.toString().replaceAll("\\s+", " ")));
            }
            Files.write(model.toPath().resolve(format.getName() + "." + database.name() + ".txt"), facts);
          }
        }
      }
    }
    System.exit(0);
  }

  static Database open(String[] nameAndUrl) throws SQLException {
    String name = nameAndUrl[0];
    String dialect = "org.hibernate.dialect." + DIALECTS.get(name) + "Dialect";
    if (nameAndUrl.length == 1) return new Database(name, dialect, null);
    Connection connection = DriverManager.getConnection(nameAndUrl[1], "hbmgen", PASSWORD);
    try (StandardServiceRegistry registry = new StandardServiceRegistryBuilder()
        .applySetting("hibernate.connection.url", nameAndUrl[1])
        .applySetting("hibernate.connection.username", "hbmgen")
        .applySetting("hibernate.connection.password", PASSWORD).build()) {
      return new Database(name, IS_5 ? dialect : registry.getService(JdbcEnvironment.class).getDialect(), connection);
    }
  }

  static List<Path> filesIn(File folder) throws Exception {
    try (Stream<Path> paths = Files.walk(folder.toPath())) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  static void describe(File format, ClassLoader loader, Database database, List<String> facts) throws Exception {
    StringWriter script = new StringWriter();
    String jpa = IS_5 ? "javax" : "jakarta";
    try (StandardServiceRegistry registry = new StandardServiceRegistryBuilder(new BootstrapServiceRegistryBuilder().applyClassLoader(loader).build())
        .applySetting("hibernate.dialect", database.dialect())
        .applySetting(IS_5 ? "hibernate.temp.use_jdbc_metadata_defaults" : "hibernate.boot.allow_jdbc_metadata_access", "false")
        .applySetting("hibernate.hbm2ddl.delimiter", END)
        .applySetting("hibernate.hbm2ddl.create_namespaces", "true")
        .applySetting(jpa + ".persistence.schema-generation.scripts.action", "create")
        .applySetting(jpa + ".persistence.schema-generation.scripts.create-target", script).build()) {
      MetadataSources sources = new MetadataSources(registry);
      Field binder = MetadataSources.class.getDeclaredField("xmlMappingBinderAccess");
      binder.setAccessible(true);
      binder.set(sources, BINDER);
      for (Path file : filesIn(format)) sources.addFile(file.toFile());
      Metadata metadata = sources.buildMetadata();
      // A session factory does this too, before it creates the tables.
      if (!IS_5) call(metadata, "orderColumns", false);
      SchemaManagementToolCoordinator.process(metadata, registry, registry.getService(ConfigurationService.class).getSettings(), action -> {});
      Set<String> schemas = describeScript(metadata, facts);
      List<String> statements = Stream.of(script.toString().split("\\Q" + END)).map(String::strip).filter(each -> !each.isEmpty()).toList();
      for (String statement : statements) facts.add(fact("statement", statement.replaceAll("\\s+", " ")));
      if (database.connection() != null) create(database, statements, schemas, facts);
    }
  }

  static Set<String> describeScript(Metadata metadata, List<String> facts) throws Exception {
    Set<String> schemas = new HashSet<>();
    var dialect = metadata.getDatabase().getDialect();
    for (var namespace : metadata.getDatabase().getNamespaces()) {
      var schema = namespace.getPhysicalName().getSchema();
      if (schema != null) schemas.add(schema.getText().toLowerCase());
      for (var sequence : namespace.getSequences()) {
        facts.add(fact("sequence", sequence.getName().getSequenceName().getText(), sequence.getInitialValue(), sequence.getIncrementSize()));
      }
      for (var table : namespace.getTables()) {
        if (!table.isPhysicalTable()) continue;
        List<Column> columns = new ArrayList<>();
        if (IS_5) ((Iterator<?>) call(table, "getColumnIterator")).forEachRemaining(column -> columns.add((Column) column));
        else for (Object column : (Collection<?>) call(table, "getColumns")) columns.add((Column) column);
        for (Column column : columns) {
          Object type = IS_5 ? call(column, "getSqlType", dialect, metadata) : call(column, "getSqlType", metadata);
          facts.add(fact("type", table.getName(), column.getName(), type));
        }
      }
    }
    return schemas;
  }

  /** For the methods that differ between versions. */
  static Object call(Object target, String name, Object... arguments) throws Exception {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arguments.length) return method.invoke(target, arguments);
    }
    throw new NoSuchMethodException(name);
  }

  static void create(Database database, List<String> statements, Set<String> schemas, List<String> facts) throws SQLException {
    Connection connection = database.connection();
    boolean byCatalog = database.name().startsWith("m");
    // PostgreSQL takes it all back.
    connection.setAutoCommit(!database.name().equals("postgresql"));
    execute(connection, "create schema " + SCRATCH);
    try {
      if (byCatalog) connection.setCatalog(SCRATCH);
      else connection.setSchema(database.name().equals("h2") ? SCRATCH.toUpperCase() : SCRATCH);
      for (String sql : statements) execute(connection, sql);
      describeCatalog(connection, schemas, facts);
    } finally {
      if (!connection.getAutoCommit()) connection.rollback();
      else execute(connection, byCatalog ? "drop schema " + SCRATCH : "set schema public; drop all objects");
    }
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  static void describeCatalog(Connection connection, Set<String> schemas, List<String> facts) throws SQLException {
    DatabaseMetaData data = connection.getMetaData();
    String catalog = connection.getCatalog();
    List<String> owned = new ArrayList<>(Collections.singletonList(connection.getSchema()));
    for (var row : rows(data.getSchemas())) if (schemas.contains(row.get("TABLE_SCHEM").toLowerCase())) owned.add(row.get("TABLE_SCHEM"));
    for (String schema : owned) {
      var columns = rows(data.getColumns(catalog, schema, "%", "%"));
      // PostgreSQL is slow to answer, and takes null for all tables.
      var foreignKeys = connection.getAutoCommit() ? null : rows(data.getImportedKeys(catalog, schema, null));
      for (var each : rows(data.getTables(catalog, schema, "%", new String[] {"TABLE"}))) {
        String table = each.get("TABLE_NAME");
        facts.add(fact("table", table, Objects.equals(schema, owned.get(0)) ? "" : schema));
        for (var row : where(columns, "TABLE_NAME", table)) {
          facts.add(fact("column", table, row.get("COLUMN_NAME"), row.get("IS_NULLABLE"), row.get("IS_AUTOINCREMENT")));
        }
        var primaryKey = rows(data.getPrimaryKeys(catalog, schema, table));
        if (!primaryKey.isEmpty()) facts.add(fact("primary key", table, listOf(primaryKey, "COLUMN_NAME")));
        var keys = foreignKeys == null ? rows(data.getImportedKeys(catalog, schema, table)) : where(foreignKeys, "FKTABLE_NAME", table);
        for (var key : grouped(keys, "FK_NAME")) {
          facts.add(fact("foreign key", table, listOf(key, "FKCOLUMN_NAME"), key.get(0).get("PKTABLE_NAME"), listOf(key, "PKCOLUMN_NAME"), key.get(0).get("DELETE_RULE")));
        }
        for (var index : grouped(rows(data.getIndexInfo(catalog, schema, table, false, true)), "INDEX_NAME")) {
          boolean unique = index.get(0).get("NON_UNIQUE").matches("(?i)f.*|0");
          facts.add(fact(unique ? "unique" : "index", table, listOf(index, "COLUMN_NAME"), index.get(0).get("INDEX_NAME")));
        }
      }
    }
  }

  static List<Map<String, String>> rows(ResultSet results) throws SQLException {
    try (results) {
      List<Map<String, String>> rows = new ArrayList<>();
      ResultSetMetaData shape = results.getMetaData();
      while (results.next()) {
        Map<String, String> row = new HashMap<>();
        for (int index = 1; index <= shape.getColumnCount(); index++) row.put(shape.getColumnLabel(index).toUpperCase(), results.getString(index));
        rows.add(row);
      }
      return rows;
    }
  }

  static List<Map<String, String>> where(List<Map<String, String>> rows, String field, String value) {
    return rows.stream().filter(row -> value.equals(row.get(field))).toList();
  }

  static List<List<Map<String, String>>> grouped(List<Map<String, String>> rows, String field) {
    return rows.stream().map(row -> row.get(field)).distinct().map(value -> where(rows, field, value)).toList();
  }

  static String listOf(List<Map<String, String>> rows, String field) {
    return String.join(",", rows.stream().map(row -> row.get(field).replace("\"", "")).toList());
  }

  static String fact(Object... parts) {
    return String.join("\t", Stream.of(parts).map(String::valueOf).toList());
  }
}
